from satcsp.engine.core.renumbering cimport Renumbering
from satcsp.engine.state cimport State
from satcsp.engine.store.late cimport LateUnits
from satcsp.engine.store.part cimport Store
from satcsp.native cimport Ints


cdef class Union(Store):
    cdef Store first, second
    cdef int first_accepts, second_accepts
    cdef int accepts(self, Ints literals) except -1 nogil
    cdef int admit(self, int clause) except -1 nogil
    cdef int used(self, int clause) except -1 nogil
    cdef int shortened(self, int clause) except -1 nogil
    cdef int undoing(self, int level) except -1 nogil
    cdef int undone(self, int from_level) except -1 nogil
    cdef int forget_long(self) except -1 nogil
    cdef int culling(self) except -1 nogil
    cdef int cull(self) except -1 nogil
    cdef int moved(self) except -1 nogil
    cdef int renumber(self, Renumbering change) except -1 nogil
