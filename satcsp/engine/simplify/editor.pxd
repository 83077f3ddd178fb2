cimport cython

from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.clauses.arena cimport Clauses
from satcsp.engine.clauses.proof cimport Proof
from satcsp.engine.core cimport layout, reason_layout
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.lookahead.unit cimport UnitPropagation
from satcsp.engine.state cimport State
from satcsp.engine.store.part cimport Store
from satcsp.native cimport Bytes, Ints


@cython.final
cdef class Editor:
    cdef Trail trail
    cdef Clauses clauses
    cdef Counters counters
    cdef Proof proof
    cdef Store store
    cdef UnitPropagation units
    cdef Ints literals
    cdef Bytes tried, factored
    cdef Py_ssize_t fixed_removed
    cdef int fit(self) except -1 nogil
    cdef int load(self, int clause, int omitted) except -1 nogil
    cdef int add(self, int flags) except -1 nogil
    cdef int add_pair(self, int first, int second) except -1 nogil
    cdef int replace(self, int clause) except -1 nogil
    cdef int remove(self, int clause) except -1 nogil
    cdef void touch(self, int clause) noexcept nogil
    cdef int watch(self) except -1 nogil
    cdef int contradict(self) except -1 nogil
    cdef int unwatch(self) except -1 nogil
    cdef int remove_fixed(self) except -1 nogil
    cdef int renumber(self, Renumbering change) except -1 nogil
