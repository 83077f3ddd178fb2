cimport cython

from satcsp cimport native
from satcsp.engine.core cimport layout
from satcsp.engine.core.chance cimport Chance
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.simplify.sweep.circuit cimport Circuit
from satcsp.engine.state cimport State
from satcsp.native cimport Ints, Word, Words


cdef int RANDOM_ROUNDS


@cython.final
cdef class Classes:
    cdef Counters counters
    cdef Chance chance
    cdef Circuit circuit
    cdef Words values
    cdef Ints leaders, followers, inputs, leavers, table
    cdef int counterexamples
    cdef int guess(self) except -1 nogil
    cdef int release(self) except -1 nogil
    @cython.locals(word=Word)
    cdef void draw_patterns(self) noexcept nogil
    @cython.locals(stride=int)
    cdef void add_counterexample(self, Ints literals) noexcept nogil
    cdef bint is_follower(self, int node) noexcept nogil
    cdef void settle(self, int node) noexcept nogil
    cdef Py_ssize_t cost(self) noexcept nogil
    @cython.locals(kept=int)
    cdef int refine(self) except -1 nogil
    cdef Word value(self, int node, int leader) noexcept nogil
    cdef bint regroup(self, Py_ssize_t index) noexcept nogil
