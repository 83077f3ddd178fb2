from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.core cimport layout
from satcsp.engine.order.brancher cimport Brancher
from satcsp.engine.order.heap cimport Heap
from satcsp.engine.simplify.editor cimport Editor
from satcsp.engine.simplify.eliminated cimport Eliminated
from satcsp.engine.simplify.occurrences cimport Occurrences
from satcsp.engine.simplify.technique cimport Technique
from satcsp.engine.state cimport State
from satcsp.engine.variables.numbering cimport Numbering
from satcsp.native cimport Ints


cdef int LONGEST_CLAUSE, MOST_OCCURRENCES, LEAST_SAVING, TICKS_PER_SAVING


cdef class Factoring(Technique):
    cdef Eliminated eliminated
    cdef Brancher brancher
    cdef Numbering numbering
    cdef Occurrences occurrences
    cdef Heap heap
    cdef Ints matches, factors, depths, tallies
    cdef int begin(self) except -1 nogil
    cdef int step(self) except -1 nogil
    cdef int end(self) except -1 nogil
    cdef int fit(self) except -1 nogil
    cdef void reschedule(self, int literal) noexcept nogil
    cdef int list_matches(self, int literal) except -1 nogil
    cdef int match(self, int clause, int literal, int number) except -1 nogil
    cdef int grow(self) except -1 nogil
    cdef int rewrite(self, int literal) except -1 nogil
