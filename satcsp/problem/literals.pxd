cimport cython

from satcsp.native cimport Ints


@cython.final
cdef class ClauseList:
    cdef readonly Ints literals
    cdef readonly int highest
    cdef object limit
    cdef readonly Py_ssize_t count

    @cython.locals(number=cython.int)
    cdef int append(self, clause) except -1
    cpdef int checked(self, literal) except 0
