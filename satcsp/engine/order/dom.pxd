from satcsp.engine.order.static cimport StaticOrder


cdef class SmallestDomain(StaticOrder):
    cdef int choose(self) except -1 nogil
