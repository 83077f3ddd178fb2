from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.lookback.nogood cimport Nogood
from satcsp.engine.order.scored cimport ScoredOrder
from satcsp.engine.state cimport State


cdef class Vsids(ScoredOrder):
    cdef Nogood nogood
    cdef double increment, decay
    cdef bint exposed
    cdef int prepare(self) except -1 nogil
    cdef int conflict(self) except -1 nogil
    cdef int restart_level(self, int lowest) except -1 nogil
    cdef int renumber(self, Renumbering change) except -1 nogil
