cimport cython

from satcsp cimport native
from satcsp.engine.core.sorting cimport Sorter
from satcsp.engine.simplify cimport gate_layout
from satcsp.engine.simplify.editor cimport Editor
from satcsp.engine.simplify.gates cimport Gates
from satcsp.engine.simplify.occurrences cimport Occurrences
from satcsp.engine.simplify.technique cimport Technique
from satcsp.engine.state cimport State
from satcsp.native cimport Ints, Lists


cdef class Congruence(Technique):
    cdef Occurrences occurrences
    cdef Gates finder
    cdef Sorter sorter
    cdef Ints gates, listed, leaders, pending, table, inputs
    cdef Lists readers
    cdef int atom
    cdef Py_ssize_t entries
    cdef int begin(self) except -1 nogil
    cdef int step(self) except -1 nogil
    cdef int end(self) except -1 nogil
    @cython.locals(kind=int)
    cdef int extract(self, int atom) except -1 nogil
    cdef int add_split_ites(self) except -1 nogil
    cdef int add_split_ite(self, int gate, int left, int right, int sides) except -1 nogil
    cdef int add_ite(self, int output, int condition, int first, int second) except -1 nogil
    cdef int add_gate(self, int output, int kind, Ints source, int start, int arity) except -1 nogil
    cdef int list_readers(self) except -1 nogil
    cdef void rewrite_over_leaders(self) noexcept nogil
    cdef int leader(self, int literal) noexcept nogil
    cdef int normalise(self, int gate) except -1 nogil
    cdef int normalise_ite(self, int gate) except -1 nogil
    cdef int look_up(self, int gate) except -1 nogil
    cdef int merge(self, int first, int second, int condition) except -1 nogil
