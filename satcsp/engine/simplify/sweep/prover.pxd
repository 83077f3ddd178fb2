from satcsp.native cimport Ints


cdef class Prover:
    cdef Ints counterexample
    cdef int satisfy(self, int first, int second, long long ticks) except -1 nogil
    cdef int unload(self) except -1 nogil
    cdef int has_node(self, int node) except -1 nogil
