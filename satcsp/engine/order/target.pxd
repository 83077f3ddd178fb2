from satcsp cimport native
from satcsp.engine.core cimport layout
from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.order.modes cimport Mode
from satcsp.engine.order.saved cimport SavedValue
from satcsp.engine.order.walk cimport Walk
from satcsp.engine.state cimport State
from satcsp.native cimport Ints


cdef class TargetValue(SavedValue):
    cdef Mode mode
    cdef Walk walk
    cdef bint walks
    cdef Ints target, best
    cdef Py_ssize_t target_size, best_size
    cdef long long interval, rephases, next_rephase
    cdef int prepare(self) except -1 nogil
    cdef int choose(self, int variable) except -2 nogil
    cdef int conflict(self) except -1 nogil
    cdef int rephasing(self) except -1 nogil
    cdef int rephase(self) except -1 nogil
    cpdef prefer(self, int variable, int value)
    cdef int renumber(self, Renumbering change) except -1 nogil
