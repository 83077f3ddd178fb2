cimport cython

from satcsp cimport native
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.lookback.nogood cimport Nogood
from satcsp.engine.order.restarts cimport GlueRestarts, Luby, Restarts
from satcsp.engine.state cimport State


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
