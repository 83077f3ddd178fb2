cimport cython

from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.core.observer cimport Observer
from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.order.brancher cimport Brancher
from satcsp.engine.simplify.editor cimport Editor
from satcsp.engine.simplify.eliminated cimport Eliminated
from satcsp.engine.simplify.technique cimport Technique
from satcsp.engine.state cimport State
from satcsp.engine.variables.numbering cimport Numbering


cdef class Renumberer(Technique):
    cdef Numbering numbering
    cdef Observer observer
    cdef Eliminated eliminated
    cdef Brancher brancher
    cdef Renumbering renumbering
    cdef int front, atoms
    cdef int step(self) except -1 nogil
    cdef bint is_private(self) noexcept nogil
    @cython.locals(active=int)
    cdef bint is_sparse(self) noexcept nogil
    cdef int choose_numbers(self) except -1 nogil
    cdef int apply(self) except -1 nogil
