cimport cython

from satcsp cimport native
from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.core.sorting cimport Sorter
from satcsp.engine.state cimport State
from satcsp.engine.store.late cimport LateUnits
from satcsp.engine.store.part cimport Store
from satcsp.native cimport Ints


cdef class Ranking(Store):
    cdef Py_ssize_t interval, next_reduction, reductions
    cdef Sorter sorter
    cdef Ints ranked
    cdef int culling(self) except -1 nogil
    @cython.locals(is_binary=bint)
    cdef int cull(self) except -1 nogil
    cdef int forget_from(self, Py_ssize_t place) except -1 nogil
    cdef bint is_last_holder(self, int clause) noexcept nogil
    cdef Py_ssize_t next_interval(self) except -1 nogil
    cdef int rank(self, int clause) except -1 nogil
    cdef Py_ssize_t survivors(self, Py_ssize_t candidates, Py_ssize_t held) except -1 nogil
