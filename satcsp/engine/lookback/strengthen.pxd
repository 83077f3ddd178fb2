cimport cython

from satcsp.engine cimport layout
from satcsp.engine.clauses cimport Clauses
from satcsp.engine.proof cimport Proof
from satcsp.engine.state cimport State
from satcsp.engine.trail cimport Trail
from satcsp.native cimport Ints


@cython.final
cdef class Strengthener:
    cdef Trail trail
    cdef Clauses clauses
    cdef Proof proof
    cdef Ints shorter
    @cython.locals(is_current=bint)
    cdef int consider(self, int reason, int implied, Py_ssize_t size, int deepest) except -1 nogil
