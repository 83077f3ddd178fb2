cimport cython

from satcsp.engine.clauses.arena cimport Clauses
from satcsp.engine.clauses.loader cimport Loader
from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.order.part cimport VariableOrder
from satcsp.engine.state cimport State
from satcsp.native cimport Bytes, Ints


cdef int FREE, NEEDED, GONE, WANTED


@cython.final
cdef class Eliminated:
    cdef Trail trail
    cdef Clauses clauses
    cdef VariableOrder order
    cdef Loader loader
    cdef Bytes states
    cdef Ints stack
    cdef bint wanted
    cdef int fit(self) except -1 nogil
    cdef bint may_go(self, int atom) noexcept nogil
    cdef bint is_gone(self, int atom) noexcept nogil
    cdef int save(self, int witness, Ints source, Py_ssize_t start, Py_ssize_t end) except -1 nogil
    cdef void take_out(self, int atom) noexcept nogil
    @cython.locals(satisfied=bint)
    cdef void complete_model(self) noexcept nogil
    cdef int need(self, int atom) except -1 nogil
    cdef int restore_clauses(self) except -1 nogil
    cdef int restore(self) except -1 nogil
    @cython.locals(is_witness=bint)
    cdef int renumber(self, Renumbering change) except -1 nogil
