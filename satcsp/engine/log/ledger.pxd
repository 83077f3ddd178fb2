cimport cython

from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.clauses.arena cimport Clauses
from satcsp.engine.clauses.column cimport Column
from satcsp.engine.clauses.proof cimport Proof
from satcsp.engine.core cimport layout, reason_layout
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.log.explainer cimport Explainer
from satcsp.engine.log.record cimport Record
from satcsp.engine.log.transcript cimport Transcript
from satcsp.engine.lookback.nogood cimport Nogood
from satcsp.engine.search.loop cimport Search
from satcsp.engine.simplify.part cimport Simplifier
from satcsp.engine.state cimport State
from satcsp.native cimport Ints, Longs


@cython.final
cdef class Ledger:
    cdef Trail trail
    cdef Clauses clauses
    cdef Counters counters
    cdef Proof proof
    cdef Nogood nogood
    cdef Simplifier simplifier
    cdef readonly Transcript transcript
    cdef Explainer explainer
    cdef Column numbers
    cdef dict by_number, by_fingerprint
    cdef list newborn, dying
    cdef readonly list rows
    cdef Longs lemmas
    cdef Py_ssize_t counted
    cdef Ints literals
    cdef object listener, checker
    cdef int wanted
    cdef int listen(self, State state) except -1
    @cython.locals(record=Record)
    cpdef renumber(self, list targets)
    cpdef hear(self, int event, int detail)
    cpdef propagated(self, int outcome)
    @cython.locals(record=Record)
    cdef int learned(self, int clause) except -1
    cdef int shortened(self, int shorter) except -1
    cdef int file(self, Record record) except -1
    cdef int unfile(self, Record record) except -1
    cdef int forgotten(self, int clause) except -1
    @cython.locals(record=Record)
    cdef int bury(self) except -1
    @cython.locals(satisfied=int)
    cdef int level_in_force(self) noexcept nogil
    @cython.locals(record=Record)
    cdef int count_propagations(self) except -1
    @cython.locals(record=Record)
    cdef int jumping(self, int target) except -1
    @cython.locals(record=Record)
    cdef int count_conflict(self, bint is_violated) except -1
    cdef bint may_copy_a_nogood(self, int reason) noexcept nogil
    cdef Record record_at(self, int clause)
    cdef Record record_read(self)
    @cython.locals(record=Record)
    cpdef close_all(self)
    cdef bint is_asserting(self, Ints literals) except -1
