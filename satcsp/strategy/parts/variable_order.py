"""The choices of `variable-order`."""

from __future__ import annotations

from satcsp.problem.errors import brief
from satcsp.strategy.declaration import PLUGIN, Choice, Part
from satcsp.strategy.parts.restarts import shared_mode
from satcsp.strategy.traits import (
    CALLS_PYTHON,
    FOLLOWS_BUMPS,
    FOLLOWS_RENUMBERING,
    FORESEES_DECISIONS,
    IGNORES_CONFLICTS,
    READS_BLAME,
    READS_DOMAINS,
    READS_LATE_UNITS,
    READS_NAMES,
    RESTARTS,
    STATIC_ORDER,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from satcsp.engine.order.part import VariableOrder
    from satcsp.problem.problem import Problem
    from satcsp.strategy.kit import Kit
    from satcsp.strategy.strategy import Strategy

VARIABLE_ORDER: Part[VariableOrder] = Part("variable-order", "Which variable is next.")
STATIC = [STATIC_ORDER, IGNORES_CONFLICTS]


def _as_given(problem: Problem, strategy: Strategy, seed: int) -> list[int]:
    """The variables that the choice names, and then the rest."""
    from urllib.parse import unquote

    from satcsp.strategy.strategy import StrategyError

    names = problem.names
    if problem.is_cnf:
        names = tuple(range(1, problem.variable_count + 1))
    index_of = {str(name): index for index, name in enumerate(names)}
    first: dict[int, None] = {}
    for quoted in strategy[VARIABLE_ORDER.name].partition(":")[2].split("/"):
        name = unquote(quoted.strip())
        if name not in index_of:
            raise StrategyError(f"the variable order names {brief(name)}, which is no variable")
        if index_of[name] in first:
            raise StrategyError(f"the variable order names {brief(name)} twice")
        first[index_of[name]] = None
    return [*first, *(index for index in range(len(names)) if index not in first)]


def _shuffled(problem: Problem, strategy: Strategy, seed: int) -> list[int]:
    from random import Random

    draw = Random(seed).random  # Only `random` is the same in every version of Python.
    return sorted(range(problem.variable_count), key=lambda _: draw())


def _from_graph(problem: Problem, strategy: Strategy, seed: int) -> list[int]:
    from satcsp.problem.graph import ORDERINGS, neighbours

    return ORDERINGS[strategy[VARIABLE_ORDER.name]](neighbours(problem))


def _by_degree(problem: Problem, strategy: Strategy, seed: int) -> list[int]:
    from satcsp.problem.graph import neighbours

    graph = neighbours(problem)
    return sorted(range(len(graph)), key=lambda variable: -len(graph[variable]))


@Choice(VARIABLE_ORDER, "input", "As declared.", traits=STATIC)
@Choice(
    VARIABLE_ORDER,
    "given:NAMES",
    "The variables named, parted by `/`, then the rest as declared.",
    traits=[*STATIC, READS_NAMES],
    numbering=_as_given,
)
@Choice(
    VARIABLE_ORDER,
    "min-width",
    "Static: least degree last. Keeps the width small (Freuder 1982).",
    traits=STATIC,
    numbering=_from_graph,
)
@Choice(
    VARIABLE_ORDER,
    "max-cardinality",
    "Static: most placed neighbours first (Tarjan and Yannakakis 1984).",
    traits=STATIC,
    numbering=_from_graph,
)
@Choice(
    VARIABLE_ORDER,
    "dfs",
    "Static: depth first, so that jumps go to the parent (Freuder and Quinn 1985).",
    traits=STATIC,
    numbering=_from_graph,
)
@Choice(
    VARIABLE_ORDER,
    "cutset",
    "Static: a cycle cutset, then the forest that remains (Dechter 1990).",
    traits=STATIC,
    numbering=_from_graph,
)
def static_order(kit: Kit) -> VariableOrder:
    """The engine numbers its variables in a static order, so every such order just counts up."""
    from satcsp.engine.order.static import StaticOrder

    return StaticOrder(kit.state)


@Choice(
    VARIABLE_ORDER,
    "dom",
    "Fewest live values, DVO. Pays with any pruning look-ahead (Haralick and Elliott 1980).",
    traits=[IGNORES_CONFLICTS],
)
def smallest_domain(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.dom import SmallestDomain

    return SmallestDomain(kit.state)


@Choice(
    VARIABLE_ORDER,
    "dom-deg",
    "As `dom`, but ties go to the most neighbours in the constraint graph, and never to chance "
    "(Frost and Dechter 1995).",
    traits=[IGNORES_CONFLICTS],
    numbering=_by_degree,
)
def domain_then_degree(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.dom_deg import DomainThenDegree

    return DomainThenDegree(kit.state)


@Choice(
    VARIABLE_ORDER,
    "dom-ddeg",
    "Fewest live values for its open neighbours (Bessière and Régin 1996).",
    traits=[IGNORES_CONFLICTS, READS_DOMAINS],
)
def domain_over_degree(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.dom_ddeg import DomainOverDegree

    return DomainOverDegree(kit.state)


@Choice(
    VARIABLE_ORDER,
    "dom-wdeg",
    "Fewest live values for its past failures. The usual choice for a CSP (Boussemart and "
    "others 2004).",
    traits=[READS_DOMAINS],
)
def domain_over_weight(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.dom_wdeg import DomainOverWeight

    return DomainOverWeight(kit.state)


@Choice(
    VARIABLE_ORDER,
    "last-conflict",
    "The one whose value has just failed, until it has a value; otherwise as `dom-wdeg` "
    "(Lecoutre and others 2009).",
    traits=[READS_DOMAINS],
)
def last_conflict(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.last_conflict import LastConflict

    return LastConflict(kit.state, kit.nogood)


@Choice(
    VARIABLE_ORDER,
    "frba",
    "Fewest live values for how often, and how recently, its own values failed (Li, Yin and Li "
    "2021).",
)
def failure_rate(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.frba import FailureRate

    return FailureRate(kit.state, kit.nogood)


@Choice(
    VARIABLE_ORDER,
    "unit-first",
    "The lowest with at most one consistent value, else the lowest (Bayardo and Schrag 1997).",
    traits=[READS_DOMAINS, READS_LATE_UNITS],
)
def unit_first(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.unit_first import UnitFirst

    return UnitFirst(kit.state, kit.late)


@Choice(
    VARIABLE_ORDER,
    "two-clause",
    "In the most clauses with two open literals. Pays on random formulas (Crawford and Auton "
    "1993).",
    traits=[READS_DOMAINS],
)
def two_clause(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.two_clause import TwoClause

    return TwoClause(kit.state)


@Choice(
    VARIABLE_ORDER,
    "vsids",
    "Most active in recent conflicts (Moskewicz and others 2001).",
    traits=[FOLLOWS_BUMPS, FOLLOWS_RENUMBERING, FORESEES_DECISIONS, READS_BLAME],
)
def vsids(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.vsids import Vsids

    return Vsids(kit.state, kit.nogood)


@Choice(
    VARIABLE_ORDER,
    "vmtf",
    "Most recently in a conflict. Suits rapid restarts (Ryan 2004).",
    traits=[FOLLOWS_BUMPS, FOLLOWS_RENUMBERING, FORESEES_DECISIONS, READS_BLAME],
)
def move_to_front(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.vmtf import MoveToFront

    return MoveToFront(kit.state, kit.nogood)


@Choice(
    VARIABLE_ORDER,
    "chb",
    "Most often assigned soon after it was in a conflict (Liang and others 2016).",
    traits=[READS_BLAME],
)
def conflict_history(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.chb import ConflictHistory

    return ConflictHistory(kit.state, kit.nogood)


@Choice(
    VARIABLE_ORDER,
    "lrb",
    "In the largest share of the conflicts met while it was assigned, with the reason-side and "
    "locality extensions (Liang and others 2016).",
    traits=[READS_BLAME],
)
def learning_rate(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.lrb import LearningRate

    return LearningRate(kit.state, kit.nogood)


@Choice(
    VARIABLE_ORDER,
    "alternating",
    "`vsids`, but `vmtf` in every third focused mode, or in most if its nogoods have lower glue. "
    "Robust where either fails (after Oh 2015).",
    traits=[FOLLOWS_BUMPS, FOLLOWS_RENUMBERING, FORESEES_DECISIONS, READS_BLAME],
)
def alternating_order(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.alternating import AlternatingOrder

    return AlternatingOrder(kit.state, kit.nogood, shared_mode(kit))


@Choice(
    VARIABLE_ORDER,
    "random",
    "A shuffle, drawn from the seed and again at each restart.",
    traits=[STATIC_ORDER.unless(RESTARTS), IGNORES_CONFLICTS],
    numbering=_shuffled,
)
def random_order(kit: Kit) -> VariableOrder:
    from satcsp.engine.order.static import RandomOrder

    return RandomOrder(kit.state)


@Choice(VARIABLE_ORDER, PLUGIN, "", traits=[CALLS_PYTHON, READS_NAMES])
def plugin_variable_order(kit: Kit) -> VariableOrder:
    return kit.plugins.variable_order(kit)
