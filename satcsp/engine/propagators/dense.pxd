cimport cython

from satcsp cimport native
from satcsp.engine.core cimport layout, reason_layout
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.propagators.binary cimport BinaryConstraints
from satcsp.engine.variables.domains cimport Domains
from satcsp.engine.variables.variables cimport Variables
from satcsp.native cimport Ints, Word, Words


@cython.final
cdef class DenseTables:
    cdef BinaryConstraints binary
    cdef Trail trail
    cdef Variables variables
    cdef Domains domains
    cdef Counters counters
    cdef Words stripes, neighbours, doubtful
    cdef Ints starts, slacks, arcs
    cdef Py_ssize_t count, known_arcs
    cdef int prepare(self) except -1 nogil
    cdef bint is_small(self) noexcept nogil
    @cython.locals(slack=int)
    cdef int take_arcs(self, int variable) except -1 nogil
    cdef int add_stripe(self, int variable, int value) except -1 nogil
    @cython.locals(by_value=int, reason=int)
    cdef int revise_neighbours(self, int variable) except -1 nogil
    cdef Py_ssize_t stripe(self, int variable, int value) noexcept nogil
    @cython.locals(suspects=Word)
    cdef Word find_doubtful(self, int variable, int first, int second) noexcept nogil
    @cython.locals(suspects=Word)
    cdef Word find_doubtful_of_many(self, int variable, Word values) noexcept nogil
    cdef Word drop_supported(self, Word suspects, Py_ssize_t stripe) noexcept nogil
