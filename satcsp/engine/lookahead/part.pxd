from satcsp.engine.counters cimport Counters
from satcsp.engine.network.domains cimport Domains
from satcsp.engine.state cimport State
from satcsp.engine.trail cimport Trail


cdef class LookAhead:
    cdef Trail trail
    cdef Domains domains
    cdef Counters counters
    cdef int prepare(self) except -1 nogil
    cdef int propagate(self) except -1 nogil
    cdef int screen(self, int variable) except -1 nogil
    cdef int dead_end(self, int variable) except -1 nogil
    cdef int undo(self, int level) except -1 nogil
    cdef int tried_variable(self) noexcept nogil
