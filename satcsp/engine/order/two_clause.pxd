from satcsp.engine cimport layout
from satcsp.engine.clauses cimport Clauses
from satcsp.engine.network.tables cimport Tables
from satcsp.engine.network.wide cimport Wide
from satcsp.engine.order.part cimport VariableOrder
from satcsp.engine.state cimport State
from satcsp.native cimport Ints


cdef class TwoClause(VariableOrder):
    cdef Clauses clauses
    cdef Tables tables
    cdef Wide wide
    cdef Ints scores
    cdef int choose(self) except -1 nogil
    cdef void score_clauses(self) noexcept nogil
    cdef int constraints_on(self, int variable) noexcept nogil
