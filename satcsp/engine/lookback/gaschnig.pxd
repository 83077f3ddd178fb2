from satcsp.engine.lookback.part cimport LookBack


cdef class Gaschnig(LookBack):
    cdef int widen(self) except -1 nogil
