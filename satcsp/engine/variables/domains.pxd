cimport cython

from satcsp cimport native
from satcsp.engine.core cimport layout, reason_layout
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.variables.variables cimport Variables
from satcsp.native cimport Ints, Word, Words


@cython.final
cdef class Domains:
    cdef readonly Trail trail
    cdef readonly Variables variables
    cdef int empties, tracked
    cdef Ints word_starts, sizes, lost_from, lost_in, lost_at
    cdef Words live, lost
    cdef Py_ssize_t head

    cdef int add(self, int width) except -1 nogil
    cdef int add_untracked(self, int count) except -1 nogil
    cdef int literal(self, int variable, int value) noexcept nogil
    cdef int words(self, int variable) noexcept nogil
    cdef bint has(self, int variable, int value) noexcept nogil
    cdef int next_live(self, int variable, int start) noexcept nogil
    cdef int last_live(self, int variable) noexcept nogil
    cdef int remove(self, int variable, int value, int reason) except -1 nogil
    @cython.locals(caught_up=bint, removal=Py_ssize_t)
    cdef int remove_all(self, int variable, int word, Word mask, int reason) except -1 nogil
    cdef inline void clear_bits(self, int variable, int word, Word mask) noexcept nogil
    cdef void catch_up(self) noexcept nogil
    cdef int next_assignment(self) noexcept nogil
    cdef int exclude_others(self, int literal) except -1 nogil
    cdef int first_empty(self) noexcept nogil
    cdef int wiped_out(self, int variable) noexcept nogil
    cdef void undo(self, int level) noexcept nogil
    @cython.locals(size=Py_ssize_t)
    cdef int explain(self, int variable, int literal, Ints blame) except -1 nogil
    cdef int blame_state(self, int variable, Py_ssize_t moment, Ints blame) except -1 nogil
    cdef int fixed_before(self, int variable, Py_ssize_t moment) noexcept nogil
