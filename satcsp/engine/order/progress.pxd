cimport cython

from satcsp.engine.core.trail cimport Trail
from satcsp.native cimport Floats


@cython.final
cdef class Progress:
    cdef Trail trail
    cdef Floats left
    cdef double closed
    cdef int begin(self) except -1 nogil
    cdef int decide(self, int values) except -1 nogil
    cdef void conflict(self) noexcept nogil
    cdef void undo(self, int level) noexcept nogil
