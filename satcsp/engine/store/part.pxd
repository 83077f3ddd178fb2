from satcsp cimport native
from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.clauses.arena cimport Clauses
from satcsp.engine.clauses.column cimport Column
from satcsp.engine.clauses.proof cimport Proof
from satcsp.engine.core cimport layout
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.core.observer cimport Observer
from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.state cimport State
from satcsp.engine.store.late cimport LateUnits
from satcsp.native cimport Ints


cdef class Store:
    cdef Trail trail
    cdef Clauses clauses
    cdef Counters counters
    cdef Observer observer
    cdef Proof proof
    cdef LateUnits late
    cdef int shared_glue, deepest_level, bit, all_bits
    cdef readonly int settled_glue
    cdef Ints outbox
    cdef Column released

    cdef int offer(self, Ints literals) except -1 nogil
    cdef int keep(self, Ints literals, int glue) except -1 nogil
    cdef int use(self, int clause) except -1 nogil
    cdef int supersede(self, int clause, int shorter) except -1 nogil
    cdef int reducing(self) except -1 nogil
    cdef bint is_cluttered(self) noexcept nogil
    cdef int reduce(self) except -1 nogil
    cdef int collect(self) except -1 nogil
    cdef int compact(self) except -1 nogil

    cdef int forget(self, int clause) except -1 nogil
    cdef bint holds(self, int clause) noexcept nogil
    cdef int first_held(self) noexcept nogil
    cdef int next_held(self, int clause) noexcept nogil
    cdef int seek_held(self, int clause) noexcept nogil

    cdef int accepts(self, Ints literals) except -1 nogil
    cdef int admit(self, int clause) except -1 nogil
    cdef int used(self, int clause) except -1 nogil
    cdef int shortened(self, int clause) except -1 nogil
    cdef int undoing(self, int level) except -1 nogil
    cdef int undone(self, int from_level) except -1 nogil
    cdef int forget_long(self) except -1 nogil
    cdef int culling(self) except -1 nogil
    cdef int cull(self) except -1 nogil
    cdef int moved(self) except -1 nogil
    cdef int renumber(self, Renumbering change) except -1 nogil
