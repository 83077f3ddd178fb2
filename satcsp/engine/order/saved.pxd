from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.order.part cimport ValueOrder
from satcsp.engine.state cimport State
from satcsp.native cimport Ints


cdef class SavedValue(ValueOrder):
    cdef Ints saved, forced
    cdef public bint insists
    cdef public int initial
    cdef int prepare(self) except -1 nogil
    cdef int choose(self, int variable) except -2 nogil
    cdef int undo(self, int level) except -1 nogil
    cpdef prefer(self, int variable, int value)
    cdef int renumber(self, Renumbering change) except -1 nogil
