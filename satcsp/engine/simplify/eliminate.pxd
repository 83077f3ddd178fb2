cimport cython

from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.order.heap cimport Heap
from satcsp.engine.simplify.editor cimport Editor
from satcsp.engine.simplify.eliminated cimport Eliminated
from satcsp.engine.simplify.gates cimport Gates
from satcsp.engine.simplify.occurrences cimport Occurrences
from satcsp.engine.simplify.subsume cimport Subsumption
from satcsp.engine.simplify.technique cimport Technique
from satcsp.engine.state cimport State
from satcsp.native cimport Ints


cdef int MOST_CLAUSES, LONGEST_RESOLVENT, MOST_GROWTH, CONFLICTS_PER_GROWTH
cdef double MOST_GARBAGE


cdef class Elimination(Technique):
    cdef Eliminated eliminated
    cdef Occurrences occurrences
    cdef Subsumption subsumption
    cdef Gates gates
    cdef Heap heap
    cdef Ints resolvents
    cdef bint eliminates, subsumes
    cdef int growth, clause, first_new
    cdef long long subsuming_until
    cdef int begin(self) except -1 nogil
    cdef int step(self) except -1 nogil
    @cython.locals(may_grow=bint)
    cdef int end(self) except -1 nogil
    cdef void reschedule(self, int atom) noexcept nogil
    @cython.locals(tried=bint)
    cdef int next_subsumer(self) noexcept nogil
    cdef int try_variable(self, int atom) except -1 nogil
    cdef void flip_gate_marks(self) noexcept nogil
    @cython.locals(first_in_gate=bint, second_in_gate=bint)
    cdef int resolve_all(self, int literal, int most) except -1 nogil
    cdef int resolve(self, int first, int second, int literal) except -1 nogil
    cdef int remove_learned(self) except -1 nogil
    cdef int replace_clauses(self, int atom) except -1 nogil
    cdef int collect(self) except -1 nogil
