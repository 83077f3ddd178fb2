from satcsp.engine.clauses.proof cimport Proof
from satcsp.engine.core cimport reason_layout
from satcsp.engine.lookback.first_uip cimport FirstUip
from satcsp.engine.lookback.minimise cimport Minimiser
from satcsp.engine.lookback.nogood cimport Nogood
from satcsp.engine.state cimport State
from satcsp.engine.store.part cimport Store
from satcsp.native cimport Ints


cdef class AdaptiveLearning(FirstUip):
    cdef Proof proof
    cdef readonly bint learning
    cdef bint pinned
    cdef long long trial, began, rest, resume, samples, spared, levels, spent
    cdef Ints branch
    cdef int derive(self) except -1 nogil
    cdef int restarting(self, Ints inbox) except -1 nogil
    cdef int judge(self) except -1 nogil
    cdef int record_branch(self, Ints inbox) except -1 nogil
    cdef long long searched(self) noexcept nogil
