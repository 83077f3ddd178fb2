cimport cython

from satcsp.engine.chance cimport Chance
from satcsp.engine.clauses cimport Clauses
from satcsp.engine.counters cimport Counters
from satcsp.engine.network.domains cimport Domains
from satcsp.engine.network.tables cimport Tables
from satcsp.engine.network.wide cimport Wide
from satcsp.engine.numbering cimport Numbering
from satcsp.engine.observer cimport Observer
from satcsp.engine.proof cimport Proof
from satcsp.engine.reasons cimport Reasons
from satcsp.engine.trail cimport Trail


@cython.final
cdef class State:
    cdef readonly Counters counters
    cdef readonly Chance chance
    cdef readonly Observer observer
    cdef readonly Trail trail
    cdef readonly Domains domains
    cdef readonly Numbering numbering
    cdef readonly Proof proof
    cdef readonly Clauses clauses
    cdef readonly Tables tables
    cdef readonly Wide wide
    cdef readonly Reasons reasons
