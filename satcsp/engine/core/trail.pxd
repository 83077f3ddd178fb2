cimport cython

from satcsp.engine.core cimport layout, reason_layout
from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.native cimport Bytes, Ints


@cython.final
cdef class Trail:
    cdef readonly Ints literals, levels, reasons, decisions, starts
    cdef Ints positions, blames, blame_starts, counted
    cdef int counts, assumed_levels
    cdef Bytes values
    cdef readonly int atoms, level, failed_literal, failed_reason
    cdef Py_ssize_t propagated
    cdef readonly bint trying, failed

    cdef int add_atoms(self, int count) except -1 nogil
    cdef int reserve_levels(self, Py_ssize_t count) except -1 nogil
    cdef void assign(self, int literal, int reason) noexcept nogil
    cdef int imply(self, int literal, int reason) noexcept nogil
    cdef void decide(self, int literal) noexcept nogil
    cdef bint has_decision(self, int level) noexcept nogil
    cdef int fail(self, int literal, int reason) noexcept nogil
    cdef int keep_blame(self, Ints blame, int first) except 0 nogil
    cdef Py_ssize_t moment_of(self, int literal) noexcept nogil
    cdef bint held_before(self, int literal, Py_ssize_t moment) noexcept nogil
    cdef void undo(self, int level) noexcept nogil
    @cython.locals(glue=int)
    cdef int count_levels(self, Ints source, Py_ssize_t start, int size) noexcept nogil
    cdef void move_latest_first(self, Ints clause) noexcept nogil
    cdef int read_blame(self, int offset, Ints blame) except -1 nogil
    cdef int renumber(self, Renumbering change) except -1 nogil
