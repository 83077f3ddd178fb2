cimport cython

from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.variables.assignment cimport Assignment
from satcsp.engine.variables.variables cimport Variables
from satcsp.native cimport Ints


@cython.final
cdef class Numbering:
    cdef Assignment assignment
    cdef Variables variables
    cdef readonly Ints inner, outer
    cdef readonly int count, lowest_spare
    cdef int in_order, first_auxiliary, next_spare, engine, engines
    cdef bint has_room(self) noexcept nogil
    cdef int add_auxiliary(self) except -1 nogil
    cdef int take_spare(self) noexcept nogil
    cdef int from_dimacs(self, int number) noexcept nogil
    cdef int to_dimacs(self, int literal) noexcept nogil
    cdef int choice_of(self, int number) noexcept nogil
    cdef int renumber(self, Renumbering change) except -1 nogil
    cdef int own_spare_from(self, int number) noexcept nogil
