cimport cython

from satcsp cimport native
from satcsp.native cimport Ints, Longs


@cython.final
cdef class Sorter:
    cdef Longs entries, spare
    cdef Ints counts
    cdef int add(self, long long key, int item) except -1 nogil
    cdef int sort_into(self, Ints items) except -1 nogil
    cdef void insertion_sort(self) noexcept nogil
    cdef int radix_sort(self) except -1 nogil
    cdef int release(self) except -1 nogil
