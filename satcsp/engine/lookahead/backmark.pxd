from satcsp.engine.lookahead.backward cimport BackwardChecking
from satcsp.engine.state cimport State
from satcsp.native cimport Ints, Longs


cdef class Backmarking(BackwardChecking):
    cdef bint per_value
    cdef Ints failed_at
    cdef Longs tried_when, marked_when
    cdef int prepare(self) except -1 nogil
    cdef int first_conflict(self, int variable, int value, int depth) except -1 nogil
    cdef int first_changed(self, long long moment, int depth) noexcept nogil
    cdef int dead_end(self, int variable) except -1 nogil
