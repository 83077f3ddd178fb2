from satcsp.engine.clauses cimport clause_layout
from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.state cimport State
from satcsp.engine.store.late cimport LateUnits
from satcsp.engine.store.ranking cimport Ranking
from satcsp.native cimport Bytes


cdef int INTERVAL_STEP


cdef class ByPhases(Ranking):
    cdef Bytes phases
    cdef int undoing(self, int level) except -1 nogil
    cdef int cull(self) except -1 nogil
    cdef Py_ssize_t next_interval(self) except -1 nogil
    cdef int rank(self, int clause) except -1 nogil
    cdef int save_phases(self, Py_ssize_t start) except -1 nogil
    cdef int renumber(self, Renumbering change) except -1 nogil
