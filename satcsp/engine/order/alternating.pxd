cimport cython

from satcsp cimport native
from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.lookback.nogood cimport Nogood
from satcsp.engine.order.heap cimport Heap
from satcsp.engine.order.modes cimport Mode
from satcsp.engine.order.part cimport VariableOrder
from satcsp.engine.order.vmtf cimport MoveToFront
from satcsp.engine.order.vsids cimport Vsids
from satcsp.engine.state cimport State
from satcsp.native cimport Ints


cdef double CLEAR_LEAD
cdef int MOST_SAMPLES


@cython.final
cdef class RecentGlue:
    cdef double mean
    cdef int samples
    cdef void add(self, int glue) noexcept nogil


cdef class AlternatingOrder(VariableOrder):
    cdef Mode mode
    cdef Nogood nogood
    cdef RecentGlue queue_glue, activity_glue
    cdef long long round
    cdef bint by_activity, switched, is_queues_round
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
    @cython.locals(queue_leads=bint)
    cdef bint wants_activity(self) noexcept nogil
