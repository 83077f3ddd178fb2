cimport cython

from satcsp cimport native
from satcsp.native cimport Bytes, Floats, Ints


@cython.final
cdef class Renumbering:
    cdef Ints targets
    cdef Floats spare
    cdef int release(self) except -1 nogil
    cdef int literal(self, int literal) noexcept nogil
    cdef void rename_literals(self, Ints literals, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef void rename_variables(self, Ints variables) noexcept nogil
    cdef int move_ints(self, Ints by_variable) except -1 nogil
    cdef int move_floats(self, Floats by_variable) except -1 nogil
    cdef int move_bytes(self, Bytes items, int width) except -1 nogil
