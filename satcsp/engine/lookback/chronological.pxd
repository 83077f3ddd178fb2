from satcsp.engine.lookback.part cimport LookBack


cdef class Chronological(LookBack):
    cdef int widen(self) except -1 nogil
