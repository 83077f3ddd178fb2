cimport cython

from satcsp.engine cimport layout
from satcsp.engine.brancher cimport Brancher
from satcsp.engine.lookahead.part cimport LookAhead
from satcsp.engine.lookback.deletion cimport Deletion
from satcsp.engine.observer cimport Observer
from satcsp.engine.proof cimport Proof
from satcsp.engine.state cimport State
from satcsp.engine.store.part cimport Store
from satcsp.engine.trail cimport Trail


@cython.final
cdef class Rewinder:
    cdef Trail trail
    cdef Proof proof
    cdef Observer observer
    cdef LookAhead look_ahead
    cdef Brancher brancher
    cdef Store store
    cdef Deletion deletion
    cdef int undo(self, int level) except -1 nogil
    cdef void restore(self) noexcept nogil
    cdef int go_back(self, int level) except -1 nogil
