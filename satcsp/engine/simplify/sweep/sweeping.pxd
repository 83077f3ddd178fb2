cimport cython

from satcsp.engine.core cimport layout
from satcsp.engine.simplify.congruence cimport Congruence
from satcsp.engine.simplify.editor cimport Editor
from satcsp.engine.simplify.sweep.circuit cimport Circuit
from satcsp.engine.simplify.sweep.classes cimport Classes
from satcsp.engine.simplify.sweep.cones cimport Cones
from satcsp.engine.simplify.sweep.window cimport Window
from satcsp.engine.state cimport State


cdef long long TICKS_PER_NODE, TICKS_PER_MERGE


cdef class Sweeping(Congruence):
    cdef Circuit circuit
    cdef Classes classes
    cdef Window window
    cdef Cones cones
    cdef object new_prover
    cdef Py_ssize_t place
    cdef long long refined
    cdef int step(self) except -1 nogil
    cdef int end(self) except -1 nogil
    cdef int guess(self) except -1 nogil
    cdef int refining(self) except -1 nogil
    @cython.locals(outcome=int, is_known=bint)
    cdef int test(self, int node) except -1 nogil
    cdef int ask_prover(self, int first, int second) except -1 nogil
    cdef int build_prover(self) except -1 with gil
    cdef int drop_prover(self) except -1 with gil
