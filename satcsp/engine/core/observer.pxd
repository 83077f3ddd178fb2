cimport cython

from satcsp.native cimport Ints


@cython.final
cdef class Observer:
    cdef readonly bint attached, checking
    cdef int wanted
    cdef object listener, checker, follower
    cdef int check(self, int outcome) except -1 with gil
    cdef int notify(self, int event, int detail) except -1 nogil
    cdef int call(self, int event, int detail) except -1 with gil
    cdef bint can_follow(self) noexcept nogil
    cdef int follow(self, Ints targets) except -1 with gil
