from satcsp.engine.core cimport layout
from satcsp.engine.core.chance cimport Chance
from satcsp.engine.core.counters cimport Counters
from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.core.trail cimport Trail
from satcsp.engine.state cimport State
from satcsp.engine.variables.assignment cimport Assignment
from satcsp.engine.variables.domains cimport Domains
from satcsp.engine.variables.variables cimport Variables


cdef class Order:
    cdef Trail trail
    cdef Variables variables
    cdef Domains domains
    cdef Assignment assignment
    cdef Counters counters
    cdef Chance chance
    cdef int prepare(self) except -1 nogil
    cdef int conflict(self) except -1 nogil
    cdef int undo(self, int level) except -1 nogil
    cdef int renumber(self, Renumbering change) except -1 nogil


cdef class VariableOrder(Order):
    cdef int choose(self) except -1 nogil
    cdef int restart_level(self, int lowest) except -1 nogil
    cdef int revive(self, int variable) except -1 nogil
    cdef bint wins_tie(self, int tied) noexcept nogil


cdef class ValueOrder(Order):
    cdef int enter(self, int variable) except -1 nogil
    cdef int choose(self, int variable) except -2 nogil
    cdef int rephasing(self) except -1 nogil
    cdef int rephase(self) except -1 nogil
