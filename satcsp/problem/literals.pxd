cimport cython

from satcsp.native cimport Ints


@cython.final
cdef class ClauseList:
    cdef readonly Ints literals
    cdef readonly int highest
    cdef object limit, lowest
    cdef readonly Py_ssize_t count

    @cython.locals(number=cython.int, highest=cython.int)
    cpdef add(self, clause)
    @cython.locals(number=cython.int, highest=cython.int)
    cpdef list mention(self, literals)
    @cython.locals(number=cython.int)
    cdef int checked(self, literal) except 0
