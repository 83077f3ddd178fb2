from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.core.sorting cimport Sorter
from satcsp.engine.lookback.nogood cimport Nogood
from satcsp.engine.order.part cimport VariableOrder
from satcsp.engine.state cimport State
from satcsp.native cimport Ints


cdef class MoveToFront(VariableOrder):
    cdef Nogood nogood
    cdef Ints older, newer, stamps, bumped
    cdef Sorter sorter
    cdef int front, cursor, clock
    cdef int prepare(self) except -1 nogil
    cdef int choose(self) except -1 nogil
    cdef int conflict(self) except -1 nogil
    cdef int undo(self, int level) except -1 nogil
    cdef int restart_level(self, int lowest) except -1 nogil
    cdef int revive(self, int variable) except -1 nogil
    cdef void append(self, int variable) noexcept nogil
    cdef void move_to_front(self, int variable) noexcept nogil
    cdef void restamp(self) noexcept nogil
    cdef int renumber(self, Renumbering change) except -1 nogil
