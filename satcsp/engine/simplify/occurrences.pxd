cimport cython

from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.clauses.arena cimport Clauses
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.simplify.editor cimport Editor
from satcsp.engine.state cimport State
from satcsp.native cimport Bytes, Ints, Lists


@cython.final
cdef class Occurrences:
    cdef Trail trail
    cdef Clauses clauses
    cdef Counters counters
    cdef Editor editor
    cdef Lists lists
    cdef Ints counts, changed, added
    cdef Bytes marks
    cdef Py_ssize_t head
    cdef int build(self) except -1 nogil
    cdef int connect_all(self) except -1 nogil
    cdef int fit(self) except -1 nogil
    cdef int release(self) except -1 nogil
    cdef int signature(self, int clause, int omitted) noexcept nogil
    cdef int connect(self, int clause) except -1 nogil
    cdef int recount(self, int clause, int change) except -1 nogil
    cdef int add(self) except -1 nogil
    cdef int remove(self, int clause) except -1 nogil
    cdef int strengthen(self, int clause, int literal) except -1 nogil
    cdef void flush(self, int literal) noexcept nogil
    cdef void mark(self, int clause, int mark) noexcept nogil
    cdef int propagate(self) except -1 nogil
