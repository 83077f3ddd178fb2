cimport cython

from satcsp cimport native
from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.core cimport layout
from satcsp.engine.core.chance cimport Chance
from satcsp.engine.simplify.editor cimport Editor
from satcsp.engine.simplify.occurrences cimport Occurrences
from satcsp.engine.simplify.sweep.prover cimport Prover
from satcsp.engine.simplify.technique cimport Technique
from satcsp.engine.state cimport State
from satcsp.native cimport Bytes, Ints


cdef int FIRST_SIZE, LARGEST_SIZE, CLAUSES_PER_VARIABLE, LONGEST_INPUT, LONGEST_LEARNED
cdef int TICKS_PER_MERGE, COVERED, MERGED


cdef class EnvironmentSweeping(Technique):
    cdef Chance chance
    cdef Prover prover
    cdef Occurrences occurrences
    cdef Bytes marks, values
    cdef Ints variables, taken, atoms, leaders, successors
    cdef int centre, left, size, follower
    cdef int begin(self) except -1 nogil
    cdef int step(self) except -1 nogil
    cdef int end(self) except -1 nogil
    cdef int gather(self) except -1 nogil
    cdef bint is_full(self) noexcept nogil
    cdef int take(self, int clause) except -1 nogil
    cdef int literal_in_prover(self, int literal) except -1 nogil
    cdef int leave(self) except -1 nogil
    @cython.locals(is_merged=bint)
    cdef int guess(self) except -1 nogil
    cdef int test(self, int variable) except -1 nogil
    cdef int choose_phases(self) except -1 nogil
    cdef void split_classes(self) noexcept nogil
    cdef int in_formula(self, int literal) noexcept nogil
    cdef int merge(self, int first, int second) except -1 nogil
