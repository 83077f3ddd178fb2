"""Every part and switch, declared in a module named after it or its folder of the engine."""

from __future__ import annotations

from satcsp.strategy.parts.learn import LEARN, MINIMISE, REASON_BUMP, SHRINK, STRENGTHEN
from satcsp.strategy.parts.lookahead import LOOK_AHEAD
from satcsp.strategy.parts.lookback import DELETE, LOOK_BACK
from satcsp.strategy.parts.restarts import RESTART_POLICY, REUSE_TRAIL
from satcsp.strategy.parts.simplify import (
    CLIQUES,
    CONGRUENCE,
    ELIMINATE,
    FACTOR,
    PARITY,
    PREPROCESS,
    PROBE,
    RENUMBER,
    SUBSTITUTE,
    SUBSUME,
    SWEEP,
    SWEEP_CLAUSES,
    VIVIFY,
)
from satcsp.strategy.parts.store import STORE
from satcsp.strategy.parts.value_order import VALUE_ORDER, WALK
from satcsp.strategy.parts.variable_order import VARIABLE_ORDER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from satcsp.strategy.declaration import Part

__all__ = [
    "CLIQUES",
    "DELETE",
    "LATER_OPTIONS",
    "LEARN",
    "LOOK_AHEAD",
    "LOOK_BACK",
    "OPTIONS",
    "PARTS",
    "PREPROCESS",
    "RESTART_POLICY",
    "REUSE_TRAIL",
    "STORE",
    "SWITCHES",
    "VALUE_ORDER",
    "VARIABLE_ORDER",
]

# A strategy is spelt in this order, which programs may rely on.
PARTS: list[Part[Any]] = [
    *(LOOK_AHEAD, LOOK_BACK, LEARN, STORE, DELETE),
    *(VARIABLE_ORDER, VALUE_ORDER, RESTART_POLICY, PREPROCESS),
]
SWITCHES = [
    *(MINIMISE, SHRINK, REASON_BUMP, WALK, CONGRUENCE, STRENGTHEN, PARITY, SWEEP, CLIQUES),
    *(SUBSTITUTE, PROBE, VIVIFY, SUBSUME, FACTOR, ELIMINATE, REUSE_TRAIL, RENUMBER, SWEEP_CLAUSES),
]
# These came after the first release. A result spells one only if it has been changed, so that the
# string of a released strategy stays as it was.
LATER_OPTIONS = {REUSE_TRAIL.name, RENUMBER.name, SWEEP_CLAUSES.name}
OPTIONS: dict[str, Part[Any]] = {option.name: option for option in [*PARTS, *SWITCHES]}
