cimport cython

from satcsp cimport native
from satcsp.engine.clauses.proof cimport Proof
from satcsp.engine.core cimport layout
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.simplify cimport gate_layout
from satcsp.engine.simplify.sweep.circuit cimport Circuit
from satcsp.engine.state cimport State
from satcsp.native cimport Bytes, Ints, Word, Words


cdef int MOST_LEAVES, WIDEST_CUT, MOST_GATES


@cython.final
cdef class Window:
    cdef Counters counters
    cdef Proof proof
    cdef Circuit circuit
    cdef Ints leaves, inner, lemma
    cdef Bytes inside
    cdef Words values, patterns
    cdef int fit(self) except -1 nogil
    cdef int release(self) except -1 nogil
    cdef Word value_of(self, int literal) noexcept nogil
    @cython.locals(equal=bint)
    cdef int shows_equal(self, int first, int second) except -1 nogil
    cdef int add_leaf(self, int node) except -1 nogil
    cdef int choose_leaf(self) noexcept nogil
    cdef bint reads_only_inside(self, int gate) noexcept nogil
    cdef int expand(self) except -1 nogil
    cdef bint agree(self, int first, int second) noexcept nogil
    cdef int log_cases(self, int first, int second) except -1 nogil
