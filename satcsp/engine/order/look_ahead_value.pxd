from satcsp.engine.order.part cimport ValueOrder
from satcsp.engine.order.trial cimport Trial
from satcsp.engine.state cimport State
from satcsp.native cimport Floats, Ints


cdef class MinConflicts(ValueOrder):
    cdef Trial trial
    cdef Floats scores
    cdef Ints lost
    cdef int enter(self, int variable) except -1 nogil
    cdef int choose(self, int variable) except -2 nogil
    cdef double score(self, int variable) noexcept nogil


cdef class MaxDomain(MinConflicts):
    cdef double score(self, int variable) noexcept nogil


cdef class EstimatedSolutions(MinConflicts):
    cdef double score(self, int variable) noexcept nogil
