cimport cython

from satcsp cimport native
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.lookback.nogood cimport Nogood
from satcsp.engine.order.heap cimport Heap
from satcsp.engine.order.part cimport VariableOrder
from satcsp.engine.order.restarts cimport GlueRestarts, Luby, Restarts
from satcsp.engine.order.vmtf cimport MoveToFront
from satcsp.engine.order.vsids cimport Vsids
from satcsp.engine.state cimport State
from satcsp.native cimport Floats, Ints


@cython.final
cdef class Mode:
    cdef Counters counters
    cdef bint stable, pinned
    cdef long long interval, rounds, started, limit
    cdef void update(self) noexcept nogil
    cdef void begin_round(self, long long ticks) noexcept nogil


cdef class AlternatingRestarts(Restarts):
    cdef Mode mode
    cdef bint stable
    cdef GlueRestarts rapid
    cdef Luby rare
    cdef int conflict(self) except -1 nogil
    cdef int wanted(self, long long conflicts) except -1 nogil
    cdef int restarted(self) except -1 nogil


cdef class AlternatingOrder(VariableOrder):
    cdef Mode mode
    cdef Nogood nogood
    cdef Floats glues
    cdef Ints samples
    cdef long long round
    cdef bint by_activity, switched, queues
    cdef MoveToFront queue
    cdef Vsids activity
    cdef int prepare(self) except -1 nogil
    cdef int choose(self) except -1 nogil
    cdef int conflict(self) except -1 nogil
    cdef int undo(self, int level) except -1 nogil
    cdef int restart_level(self, int lowest) except -1 nogil
    cdef int revive(self, int variable) except -1 nogil
    cpdef start_with(self, Ints variables)
    cdef int renumber(self, Renumbering change) except -1 nogil
    cdef void note_glue(self) noexcept nogil
    @cython.locals(leads=bint)
    cdef bint wants_activity(self) noexcept nogil
