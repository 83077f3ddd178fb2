cimport cython

from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.native cimport Floats, Ints


@cython.final
cdef class Heap:
    cdef Ints members, slots
    cdef Floats scores
    cdef int resize(self, Py_ssize_t count) except -1 nogil
    cdef void clear(self) noexcept nogil
    cdef int release(self) except -1 nogil
    cdef void insert(self, int member) noexcept nogil
    cdef int pop(self) noexcept nogil
    cdef void set_score(self, int member, double score) noexcept nogil
    cdef void rise(self, int member, Py_ssize_t slot) noexcept nogil
    @cython.locals(child=Py_ssize_t)
    cdef void sink(self, int member, Py_ssize_t slot) noexcept nogil
    cdef int renumber(self, Renumbering change) except -1 nogil
