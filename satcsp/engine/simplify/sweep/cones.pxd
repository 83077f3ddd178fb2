cimport cython

from satcsp.engine.core cimport layout
from satcsp.engine.simplify cimport gate_layout
from satcsp.engine.simplify.sweep.circuit cimport Circuit
from satcsp.engine.simplify.sweep.prover cimport Prover
from satcsp.native cimport Bytes, Ints


@cython.final
cdef class Cones:
    cdef Circuit circuit
    cdef Prover prover
    cdef Bytes loaded
    cdef Ints pending
    cdef int load(self, int top) except -1 nogil
    cdef int load_and(self, int output, int gate) except -1 nogil
    cdef int load_ite(self, int output, int gate) except -1 nogil
    cdef int add_clause(self, int first, int second, int third) except -1 nogil
