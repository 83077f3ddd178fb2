cimport cython

from satcsp cimport native
from satcsp.engine.core cimport layout
from satcsp.engine.simplify cimport gate_layout
from satcsp.native cimport Bytes, Ints, Lists, Word


cdef int HAS_GATE, PLACED, READ


@cython.final
cdef class Circuit:
    cdef Ints gates, starts, aliases, nodes, missing, placed
    cdef Lists readers
    cdef Bytes marks
    cdef int build(self, Ints found, Ints listed, int atoms) except -1 nogil
    cdef int release(self) except -1 nogil
    cdef int list_readers(self, Ints found, Ints listed, int atoms) except -1 nogil
    cdef int place_all(self, Ints found, Ints listed, int atoms) except -1 nogil
    cdef int place_readers(self, int atom, Ints found, Ints listed) except -1 nogil
    cdef int place(self, int atom, int number) except -1 nogil
    @cython.locals(is_bypassed=bint)
    cdef int add_gate(self, Ints found, int gate) except -1 nogil
    cdef int add_node(self, int output, int kind, int arity) except -1 nogil
    cdef bint is_input(self, int node) noexcept nogil
    cdef int in_formula(self, int literal) noexcept nogil
    cdef int rewire(self, int node) noexcept nogil
    cdef void simulate(self, int first, int end, Word* values) noexcept nogil


cdef Word value_of(Word* values, int literal) noexcept nogil
