from satcsp.engine.core cimport layout
from satcsp.native cimport Ints


cdef class Prover:
    cdef Ints literals, model
    cdef int variables
    cdef int add_variable(self, int literal) except -1 nogil
    cdef int add_derived(self) except -1 nogil
    cdef int add_given(self) except -1 nogil
    cdef int prefer(self, int literal) except -1 nogil
    cdef int satisfy(self, int first, int second) except -1 nogil
    cdef int tell_apart(self, int first, int second) except -1 nogil
    cdef int clear(self) except -1 nogil
