cimport cython

from satcsp cimport native
from satcsp.engine.core cimport layout, reason_layout
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.variables.domains cimport Domains
from satcsp.engine.variables.variables cimport Variables
from satcsp.native cimport Bytes, Ints, Lists, Word, Words


@cython.final
cdef class BinaryConstraints:
    cdef Trail trail
    cdef Variables variables
    cdef Domains domains
    cdef Counters counters
    cdef readonly Words matrices
    cdef Bytes residues
    cdef readonly Ints arcs
    cdef Lists outgoing
    cdef Words unsupported
    cdef bint may_change

    cdef int add_matrix(self, int rows, int columns) except -1 nogil
    cdef int transpose(self, int matrix, int rows, int columns) except -1 nogil
    cdef int slack(self, int matrix, int rows, int columns) noexcept nogil
    cdef int new_arc(self, int source, int target, int matrix, int slack) except -1 nogil
    cdef int add_arc(self, int source, int target, int matrix, int slack) except -1 nogil
    cdef Py_ssize_t row(self, int arc, int value) noexcept nogil
    cdef int filter_by_value(self, int arc, int value, int reason) except -1 nogil
    @cython.locals(is_fixed=bint, fits_word=bint, later=Word)
    cdef int revise_neighbours(self, int variable) except -1 nogil
    cdef int revise_words(self, int arc, int reason) except -1 nogil
    cdef void drop_supported(self, int arc) noexcept nogil
    @cython.locals(word=int)
    cdef bint is_supported(self, int arc, int value) noexcept nogil
    cdef int explain(self, int arc, int literal, Ints blame) except -1 nogil
