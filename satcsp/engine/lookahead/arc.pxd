from satcsp.engine.core cimport layout, reason_layout
from satcsp.engine.lookahead.changed cimport ChangedVariables
from satcsp.engine.lookahead.part cimport LookAhead
from satcsp.engine.lookahead.unit cimport UnitPropagation
from satcsp.engine.propagators.binary cimport BinaryConstraints
from satcsp.engine.propagators.dense cimport DenseTables
from satcsp.engine.propagators.non_binary cimport NonBinaryConstraints
from satcsp.engine.state cimport State
from satcsp.native cimport Ints


cdef class ArcConsistency(LookAhead):
    cdef UnitPropagation units
    cdef ChangedVariables changed
    cdef BinaryConstraints binary
    cdef DenseTables tables
    cdef NonBinaryConstraints non_binary
    cdef int prepare(self) except -1 nogil
    cdef int propagate(self) except -1 nogil
    cdef int propagate_variable(self, int variable) except -1 nogil
    cdef int catch_up(self) except -1 nogil
    cdef int undo(self, int level) except -1 nogil


cdef class ArcLookAhead(ArcConsistency):
    cdef Ints fixpoints
    cdef bint begun
    cdef int prepare(self) except -1 nogil
    cdef int propagate(self) except -1 nogil
    cdef int undo(self, int level) except -1 nogil
