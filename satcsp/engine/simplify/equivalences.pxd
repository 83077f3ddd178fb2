from satcsp.engine.clauses cimport clause_layout, watch_layout
from satcsp.engine.core cimport layout
from satcsp.engine.simplify.editor cimport Editor
from satcsp.engine.simplify.eliminated cimport Eliminated
from satcsp.engine.simplify.technique cimport Technique
from satcsp.engine.state cimport State
from satcsp.native cimport Bytes, Ints


cdef class Equivalences(Technique):
    cdef Eliminated eliminated
    cdef Ints numbers, lowest, leaders, path, pending
    cdef Bytes present
    cdef int root, count, contradiction
    cdef int begin(self) except -1 nogil
    cdef int step(self) except -1 nogil
    cdef int visit(self, int literal) except -1 nogil
    cdef int descend(self) except -1 nogil
    cdef int close(self, int literal) except -1 nogil
    cdef int substitute(self) except -1 nogil
    cdef int rewrite(self, int clause) except -1 nogil
    cdef int stand_in(self, int literal) noexcept nogil
    cdef int end(self) except -1 nogil
