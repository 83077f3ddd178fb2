from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.clauses.loader cimport Loader
from satcsp.engine.core cimport layout
from satcsp.engine.search.loop cimport Search
from satcsp.engine.simplify cimport gate_layout
from satcsp.engine.simplify.sweep.circuit cimport Circuit
from satcsp.engine.simplify.sweep.prover cimport Prover
from satcsp.engine.state cimport State
from satcsp.native cimport Bytes, Ints


cdef class EmbeddedEngine(Prover):
    cdef State host, state
    cdef Circuit circuit
    cdef Search search
    cdef Loader loader
    cdef Bytes loaded
    cdef Ints pending
    cdef int join_proof(self) except -1
    cdef int satisfy(self, int first, int second, long long ticks) except -1 nogil
    cdef int unload(self) except -1 nogil
    cdef int add_variables(self, int last) except -1 nogil
    cdef int load_cone(self, int top) except -1 nogil
    cdef int load_and(self, int output, int gate) except -1 nogil
    cdef int load_ite(self, int output, int gate) except -1 nogil
    cdef int add_clause(self, int first, int second, int third) except -1 nogil
    cdef int add_literals(self) except -1 nogil
    cdef int assume(self, int first, int second) except -1 nogil
    cdef int read_inputs(self) except -1 nogil
    cdef int has_node(self, int node) except -1 nogil
