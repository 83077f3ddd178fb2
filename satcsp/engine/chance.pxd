cimport cython


@cython.final
cdef class Chance:
    cdef long long state
    cdef int below(self, int bound) noexcept nogil
    cdef double fraction(self) noexcept nogil
