cimport cython

from satcsp.engine.clauses cimport clause_layout, watch_layout
from satcsp.engine.clauses.column cimport Column
from satcsp.engine.clauses.proof cimport Proof
from satcsp.engine.core cimport layout, reason_layout
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.core.observer cimport Observer
from satcsp.engine.core.trail cimport Trail
from satcsp.native cimport Ints, Lists


@cython.final
cdef class Clauses:
    cdef Trail trail
    cdef Proof proof
    cdef Counters counters
    cdef Observer observer
    cdef readonly Ints arena
    cdef readonly Lists watches
    cdef Py_ssize_t garbage, inputs
    cdef bint watching
    cdef int unwatched_from, first_open, second_open
    cdef readonly int successor
    cdef readonly bint by_store
    cdef Column columns

    cdef int add(self, Ints literals, int flags) except -1 nogil
    cdef int after(self, Py_ssize_t clause) noexcept nogil
    cdef int first_live(self) noexcept nogil
    cdef int next_live(self, int clause) noexcept nogil
    cdef int first_input(self) noexcept nogil
    cdef int next_input(self, int clause) noexcept nogil
    cdef int first_stored(self) noexcept nogil
    cdef int next_stored(self, int clause) noexcept nogil
    cdef int seek(self, int clause, int mask, int wanted) noexcept nogil
    cdef bint is_input(self, int clause) noexcept nogil
    cpdef bint is_stored(self, int clause) noexcept nogil
    cdef bint is_reason(self, int clause) noexcept nogil
    cdef bint open_pair(self, int clause) noexcept nogil
    cdef int watch(self, int clause) except -1 nogil
    cdef void unwatch(self, int clause) noexcept nogil
    cdef int discard(self, int clause) except -1 nogil
    cdef void spare_in_proof(self, int clause) noexcept nogil
    cdef int supersede(self, int clause, int shorter) except -1 nogil
    cdef void retire(self, int clause) noexcept nogil
    cdef void stop_watching(self) noexcept nogil
    @cython.locals(kept=int)
    cdef void stop_watching_from(self, int first) noexcept nogil
    cdef int watch_all(self) except -1 nogil
    cdef int reserve_watches(self) except -1 nogil
    cdef int watch_sizes(self, int least, int most) except -1 nogil
    @cython.locals(clause=int, moved=int, is_whole=bint)
    cdef int compact(self) except -1 nogil
    cdef int put_learned_last(self) except -1 nogil
    cdef void mark_reasons(self) noexcept nogil
    cdef void relink_reason(self, int clause, int moved) noexcept nogil
    @cython.locals(is_unit=bint, may_be_reason=bint, is_spared=bint)
    cdef int delete_from_proof(self, int clause) except -1 nogil
