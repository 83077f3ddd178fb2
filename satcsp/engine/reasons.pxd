cimport cython

from satcsp.engine cimport layout
from satcsp.engine.clauses cimport Clauses
from satcsp.engine.network.domains cimport Domains
from satcsp.engine.network.tables cimport Tables
from satcsp.engine.network.wide cimport Wide
from satcsp.engine.trail cimport Trail
from satcsp.native cimport Ints


@cython.final
cdef class Reasons:
    cdef Trail trail
    cdef Clauses clauses
    cdef Domains domains
    cdef Tables tables
    cdef Wide wide
    cdef int explain(self, int literal, int reason, Ints blame) except -1 nogil
    cdef int explain_conflict(self, Ints blame) except -1 nogil
