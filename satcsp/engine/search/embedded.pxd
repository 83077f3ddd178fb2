from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.clauses.arena cimport Clauses
from satcsp.engine.clauses.loader cimport Loader
from satcsp.engine.core cimport layout, reason_layout
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.order.saved cimport SavedValue
from satcsp.engine.search.loop cimport Search
from satcsp.engine.simplify.sweep.prover cimport Prover
from satcsp.engine.state cimport State


cdef long long MOST_CONFLICTS, MOST_TICKS


cdef class EmbeddedEngine(Prover):
    cdef State host, state
    cdef Trail trail
    cdef Clauses clauses
    cdef SavedValue values
    cdef Search search
    cdef Loader loader
    cdef int add_variable(self, int literal) except -1 nogil
    cdef int add_derived(self) except -1 nogil
    cdef int add_given(self) except -1 nogil
    cdef int prefer(self, int literal) except -1 nogil
    cdef int satisfy(self, int first, int second) except -1 nogil
    cdef int assume(self, int first, int second) except -1 nogil
    cdef int clear(self) except -1 nogil
