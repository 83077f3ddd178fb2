"""The choices of `value-order`."""

from __future__ import annotations

from satcsp.strategy.declaration import PLUGIN, Choice, Clash, Need, Part, Switch
from satcsp.strategy.parts.restarts import shared_mode
from satcsp.strategy.traits import (
    CALLS_PYTHON,
    CAN_WALK,
    CSP,
    FORMULA,
    INPUT_VALUE_ORDER,
    READS_DOMAINS,
    READS_NAMES,
    RESTARTS,
    SIMPLIFIES_FULLY,
    WALKS_ON_TABLES,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from satcsp.engine.order.part import ValueOrder
    from satcsp.strategy.kit import Kit

VALUE_ORDER: Part[ValueOrder] = Part("value-order", "Which value is next.")

WALK = Switch(
    "walk",
    "Let a local search suggest values. On a formula it runs under `value-order=target`. On a CSP "
    "it tries to satisfy the binary tables, under `value-order=saved` with restarts and "
    "`preprocess=full` (Rosin 2014).",
    within=[CAN_WALK],
    needs=[
        Need(FORMULA, WALKS_ON_TABLES),
        Clash(READS_DOMAINS, "needs domains, which the walk does not keep", on=FORMULA),
    ],
)


@Choice(VALUE_ORDER, "input", "As declared; true before false.", traits=[INPUT_VALUE_ORDER])
def input_values(kit: Kit) -> ValueOrder:
    from satcsp.engine.order.part import ValueOrder

    return ValueOrder(kit.state)


@Choice(
    VALUE_ORDER,
    "min-conflicts",
    "The one that removes the fewest future values. Pays only on hard, satisfiable problems "
    "(Frost and Dechter 1995).",
    traits=[READS_DOMAINS],
)
def min_conflicts(kit: Kit) -> ValueOrder:
    from satcsp.engine.order.look_ahead_value import MinConflicts

    return MinConflicts(kit.state)


@Choice(
    VALUE_ORDER,
    "max-domain",
    "The one that leaves the largest smallest domain (Frost and Dechter 1995).",
    traits=[READS_DOMAINS],
)
def max_domain(kit: Kit) -> ValueOrder:
    from satcsp.engine.order.look_ahead_value import MaxDomain

    return MaxDomain(kit.state)


@Choice(
    VALUE_ORDER,
    "estimated-solutions",
    "The one that leaves the largest product of domains (Frost and Dechter 1995).",
    traits=[READS_DOMAINS],
)
def estimated_solutions(kit: Kit) -> ValueOrder:
    from satcsp.engine.order.look_ahead_value import EstimatedSolutions

    return EstimatedSolutions(kit.state)


@Choice(
    VALUE_ORDER,
    "saved",
    "The one last held. Keeps solved parts across jumps and restarts (Frost and Dechter 1994; "
    "Pipatsrisawat and Darwiche 2007).",
    traits=[each.when(CSP, RESTARTS, SIMPLIFIES_FULLY) for each in (CAN_WALK, WALKS_ON_TABLES)],
)
def saved_values(kit: Kit) -> ValueOrder:
    if kit.is_on(WALK):
        from satcsp.engine.order.walk_guided import WalkGuidedValue

        return WalkGuidedValue(kit.state, kit.nogood, kit.seed)
    from satcsp.engine.order.saved import SavedValue

    return SavedValue(kit.state)


@Choice(
    VALUE_ORDER,
    "target[:I]",
    "As `saved`, but in stable mode its value in the longest assignment yet; all are reset "
    "after I conflicts, then ever more rarely (Biere and Fleury 2020).",
    least=1,
    default=1000,
    traits=[CAN_WALK],
)
def target_values(kit: Kit) -> ValueOrder:
    from satcsp.engine.order.target import TargetValue

    return TargetValue(kit.state, shared_mode(kit), kit.argument(VALUE_ORDER), kit.is_on(WALK))


@Choice(VALUE_ORDER, "random", "Any live one.")
def random_values(kit: Kit) -> ValueOrder:
    from satcsp.engine.order.static import RandomValue

    return RandomValue(kit.state)


@Choice(VALUE_ORDER, PLUGIN, "", traits=[CALLS_PYTHON, READS_NAMES])
def plugin_value_order(kit: Kit) -> ValueOrder:
    return kit.plugins.value_order(kit)
