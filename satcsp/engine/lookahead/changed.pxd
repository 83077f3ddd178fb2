cimport cython

from satcsp cimport native
from satcsp.engine.variables.domains cimport Domains
from satcsp.native cimport Bytes, Ints


@cython.final
cdef class ChangedVariables:
    cdef Domains domains
    cdef Ints waiting
    cdef Bytes is_waiting
    cdef Py_ssize_t collected
    cdef int prepare(self) except -1 nogil
    cdef void collect(self) noexcept nogil
    cdef void push(self, int variable) noexcept nogil
    cdef void add(self, int variable) noexcept nogil
    cdef void add_all(self) noexcept nogil
    cdef int take(self) noexcept nogil
    cdef void clear(self) noexcept nogil
