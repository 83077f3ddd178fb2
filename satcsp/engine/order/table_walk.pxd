cimport cython

from satcsp cimport native
from satcsp.engine.core cimport layout
from satcsp.engine.core.chance cimport Chance
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.propagators.binary cimport BinaryConstraints
from satcsp.engine.state cimport State
from satcsp.engine.variables.domains cimport Domains
from satcsp.engine.variables.variables cimport Variables
from satcsp.native cimport Ints, Longs, Word, Words


cdef int MANY


@cython.final
cdef class TableWalk:
    cdef Trail trail
    cdef Variables variables
    cdef Domains domains
    cdef BinaryConstraints binary
    cdef Chance chance
    cdef Words allowed, forbidden
    cdef Ints neighbours, tables, firsts, values, violations, violated, slots
    cdef Longs changed
    cdef long long steps
    cdef Py_ssize_t fewest
    cdef int cost, ties, variable, value
    cdef int start(self, Ints preferred) except -1 nogil
    @cython.locals(is_given=bint)
    cdef int enter(self, int variable, int preferred) except -1 nogil
    cdef int advance(self, long long ticks) except -1 nogil
    @cython.locals(words=Py_ssize_t, word=Py_ssize_t, link=Py_ssize_t, first=Py_ssize_t,
                   end=Py_ssize_t)
    cdef Py_ssize_t weigh(self, int variable) noexcept nogil
    @cython.locals(least=int, carry=Word, best=Word)
    cdef void offer_best(self, int variable, int word, Py_ssize_t first,
                         Py_ssize_t end) noexcept nogil
    cdef void offer(self, int variable, int word, Word best, int violations) noexcept nogil
    @cython.locals(involved=Word, start=Py_ssize_t, link=Py_ssize_t)
    cdef int move(self, int variable, int value) except -1 nogil
    @cython.locals(found=Word)
    cdef Word forbidding(self, Py_ssize_t first, Py_ssize_t end, Word values) noexcept nogil
    cdef int add_violation(self, int arc) except -1 nogil
    cdef void remove_violation(self, int arc) noexcept nogil
    cdef void count_violation(self, int arc, int change) noexcept nogil


cdef inline Word without(Word values, Word digit) noexcept nogil
