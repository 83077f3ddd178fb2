from satcsp.engine.lookback.nogood cimport Nogood
from satcsp.engine.order.saved cimport SavedValue
from satcsp.engine.order.vsids cimport Vsids
from satcsp.engine.simplify cimport gate_layout
from satcsp.engine.simplify.sweep.circuit cimport Circuit
from satcsp.engine.state cimport State
from satcsp.native cimport Ints


cdef class Justification(Vsids):
    cdef Circuit circuit
    cdef SavedValue values
    cdef Ints justified
    cdef Py_ssize_t scanned
    cdef int prepare(self) except -1 nogil
    cdef int choose(self) except -1 nogil
    cdef int put_aside(self, int node) except -1 nogil
    cdef int wanted(self, int node) noexcept nogil
    cdef int undo(self, int level) except -1 nogil
    cdef int revive(self, int variable) except -1 nogil
