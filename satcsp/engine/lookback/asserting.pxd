from satcsp.engine.lookback.nogood cimport Nogood
from satcsp.engine.lookback.part cimport LookBack
from satcsp.engine.state cimport State


cdef class Asserting(LookBack):
    cdef int longest
    cdef int target(self) except -1 nogil
