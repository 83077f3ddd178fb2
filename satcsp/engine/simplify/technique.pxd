from satcsp cimport native
from satcsp.engine.clauses.arena cimport Clauses
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.simplify.editor cimport Editor
from satcsp.engine.state cimport State


cdef class Technique:
    cdef Trail trail
    cdef Clauses clauses
    cdef Counters counters
    cdef Editor editor
    cdef Technique following
    cdef bint last, due, running
    cdef double effort, allowance
    cdef long long searched, limit, gains
    cdef int rest, resting, shortest_rest, longest_rest
    cdef void schedule(self) noexcept nogil
    cdef int work(self) except -1 nogil
    cdef int start(self) except -1 nogil
    cdef int stop(self) except -1 nogil
    cdef int begin(self) except -1 nogil
    cdef int step(self) except -1 nogil
    cdef int end(self) except -1 nogil
    cdef void earn(self, long long ticks) noexcept nogil
