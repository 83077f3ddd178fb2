from satcsp.engine.core cimport layout
from satcsp.engine.lookback.nogood cimport Nogood
from satcsp.engine.order.progress cimport Progress
from satcsp.engine.order.saved cimport SavedValue
from satcsp.engine.order.table_walk cimport TableWalk
from satcsp.engine.propagators.binary cimport BinaryConstraints
from satcsp.engine.state cimport State


cdef long long STRETCH, NEAR
cdef double SHARE_WHEN_FAR, SHARE_WHEN_NEAR, LARGEST_SHARE, SHARE_OF_FORECAST


cdef class WalkGuidedValue(SavedValue):
    cdef BinaryConstraints binary
    cdef Nogood nogood
    cdef TableWalk walk
    cdef Progress progress
    cdef bint may_walk, walking, found
    cdef long long began, walked
    cdef double unlearned_share
    cdef int prepare(self) except -1 nogil
    cdef int choose(self, int variable) except -2 nogil
    cdef int undo(self, int level) except -1 nogil
    cdef double budget(self) noexcept nogil
    cdef int conflict(self) except -1 nogil
    cdef int rephasing(self) except -1 nogil
    cdef int rephase(self) except -1 nogil
