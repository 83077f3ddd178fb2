"""Builds the engine's parts that a strategy names. A part's module is imported only if used."""

from __future__ import annotations

from satcsp.engine.brancher import Brancher
from satcsp.engine.lookback.deletion import Deletion
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.lookback.part import Analysis, Learning, LookBack
from satcsp.engine.order.part import ValueOrder
from satcsp.engine.order.restarts import AfterEachNogood, Geometric, GlueRestarts, Luby, Restarts
from satcsp.engine.recovery import Recovery
from satcsp.engine.rewinder import Rewinder
from satcsp.engine.search import Search
from satcsp.engine.simplify.part import Simplifier
from satcsp.engine.solutions import Solutions
from satcsp.engine.state import State
from satcsp.engine.store.late import LateUnits
from satcsp.engine.store.part import Store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from satcsp.engine.lookahead.part import LookAhead
    from satcsp.engine.order.part import VariableOrder
    from satcsp.strategy import Strategy

FORCING = ("unit", "binary")
PAIRED = ("mac", *FORCING)
BACKWARD = ("none", "backmark", "backmark2")

# A row for each choice: its module under `satcsp.engine`, its class, and any fixed arguments.
LOOK_AHEADS = {
    "none": ("lookahead.backward", "BackwardChecking"),
    "backmark": ("lookahead.backmark", "Backmarking", False),
    "backmark2": ("lookahead.backmark", "Backmarking", True),
    "forward": ("lookahead.forward", "ForwardChecking"),
    "partial": ("lookahead.one_pass", "OnePass", False, False),
    "directional": ("lookahead.one_pass", "OnePass", True, False),
    "full": ("lookahead.one_pass", "OnePass", False, True),
    "arc": ("lookahead.arc", "ArcLookAhead"),
    "mac": ("lookahead.arc", "ArcConsistency"),
    "unit": ("lookahead.arc", "ArcConsistency"),
    "binary": ("lookahead.binary", "BinaryReasoning"),
}
LOOK_BACKS = {
    "chronological": ("lookback.chronological", "Chronological"),
    "gaschnig": ("lookback.gaschnig", "Gaschnig"),
    "graph": ("lookback.graph", "GraphBased"),
    "graph-global": ("lookback.graph", "GlobalGraphBased"),
    "conflict": ("lookback.part", "LookBack"),
    "asserting": ("lookback.asserting", "Asserting", 0),
}
LEARNING = {
    "graph": ("lookback.graph", "GraphLearning"),
    "deep": ("lookback.deep", "DeepLearning"),
    "jumpback": ("lookback.recording", "Recording"),
    "first-uip": ("lookback.recording", "Recording"),
}
STORES = {
    "size": ("store.size", "SizeBounded"),
    "relevance": ("store.relevance", "RelevanceBounded"),
    "tiered": ("store.tiered", "Tiered"),
}
VARIABLE_ORDERS = {
    "dom": ("order.dom", "SmallestDomain"),
    "dom-wdeg": ("order.dom_wdeg", "DomainOverWeight"),
    "two-clause": ("order.two_clause", "TwoClause"),
    "random": ("order.static", "RandomOrder"),
}
CONFLICT_ORDERS = {
    "vsids": ("order.vsids", "Vsids"),
    "vmtf": ("order.vmtf", "MoveToFront"),
}
VALUE_ORDERS = {
    "input": ("order.part", "ValueOrder"),
    "min-conflicts": ("order.look_ahead_value", "MinConflicts"),
    "max-domain": ("order.look_ahead_value", "MaxDomain"),
    "estimated-solutions": ("order.look_ahead_value", "EstimatedSolutions"),
    "saved": ("order.saved", "SavedValue"),
    "random": ("order.static", "RandomValue"),
}


def build(row: tuple[Any, ...], *arguments: object) -> Any:
    module, name, *fixed = row
    return getattr(__import__(f"satcsp.engine.{module}", fromlist=[name]), name)(*arguments, *fixed)


def new_state(strategy: Strategy, is_cnf: bool, seed: int) -> State:
    look_ahead = strategy["look-ahead"]
    state = State(look_ahead in PAIRED, look_ahead in FORCING, seed)
    # Unit propagation on clauses needs no domains, unless another part reads them.
    state.domains.tracking = not (
        is_cnf
        and look_ahead == "unit"
        and strategy["look-back"] in ("chronological", "gaschnig", "conflict", "asserting")
        and strategy["learn"] in ("none", "jumpback", "first-uip")
        and strategy["variable-order"] not in ("dom-wdeg", "unit-first", "two-clause")
        and strategy["value-order"] in ("input", "saved", "random")
        and strategy["preprocess"] != "path"
    )
    return state


class Assembler:
    def __init__(self, state: State, strategy: Strategy, is_cnf: bool) -> None:
        self.state = state
        self.strategy = strategy
        self.is_cnf = is_cnf
        self.nogood = Nogood(state.trail)
        propagating = strategy["look-ahead"] not in BACKWARD
        listing = propagating or strategy["variable-order"] == "unit-first"
        self.late = LateUnits(state, listing, propagating)
        self.store = self.new_store()

    def search(self) -> Search:
        state = self.state
        sticky = not state.domains.paired and self.strategy["look-back"] != "asserting"
        brancher = Brancher(state, self.variable_order(), self.value_order(), sticky)
        deletion = Deletion(state, self.nogood, self.strategy["delete"])
        rewinder = Rewinder(state, self.look_ahead(), brancher, self.store, deletion)
        steps = self.analysis(), self.learning(), self.look_back()
        recovery = Recovery(state, self.nogood, steps, rewinder, self.restarts())
        simplifier = self.simplifier()
        return Search(state, recovery, simplifier, Solutions(state, simplifier, self.is_cnf))

    def new_store(self) -> Store:
        kind = self.strategy._kind("store")
        if kind == "all":
            return Store(self.state, self.late)
        store: Store = build(STORES[kind], self.state, self.late, self.strategy._number("store"))
        return store

    def look_ahead(self) -> LookAhead:
        row = LOOK_AHEADS[self.strategy["look-ahead"]]
        if not self.state.domains.tracking:
            row = ("lookahead.unit", "UnitPropagation")
        part: LookAhead = build(row, self.state)
        if (
            self.strategy._kind("look-back") == "conflict"
            and self.strategy._number("look-back") > 1
        ):
            order = self.strategy._number("look-back")
            part = build(("lookahead.extension", "Extension"), self.state, part, order)
        return part

    def analysis(self) -> Analysis:
        strategy, domains = self.strategy, self.state.domains
        learn = strategy["learn"]
        arguments = self.state, self.nogood, self.store
        part: Analysis
        if domains.paired and (
            learn == "first-uip" or (learn, strategy["look-back"]) == ("none", "asserting")
        ):
            deepest = 200 if strategy["minimise"] == "on" else 0
            minimiser = build(("lookback.minimise", "Minimiser"), *arguments[:2], deepest)
            part = build(("lookback.first_uip", "FirstUip"), *arguments, minimiser)
        elif (strategy["look-back"], learn, strategy["delete"]) == (
            "chronological",
            "none",
            "none",
        ) and strategy["variable-order"] not in CONFLICT_ORDERS:
            part = Analysis(self.state, self.nogood)  # Nobody would read a finer blame.
        elif domains.forcing:
            part = build(("lookback.resolution", "Resolution"), *arguments, learn == "jumpback")
        else:
            part = build(("lookback.conflict_set", "ConflictSet"), *arguments)
        return part

    def learning(self) -> Learning:
        learn = self.strategy["learn"]
        forcing = self.state.domains.forcing
        if learn == "none" or (forcing and learn == "jumpback"):  # The analysis offers those.
            return Learning(self.state, self.nogood)
        # Under backward checking a failed value's blame is a constraint that is known already.
        every_conflict = forcing or (learn == "first-uip" and self.late.propagating)
        part: Learning = build(LEARNING[learn], self.state, self.nogood, self.store, every_conflict)
        return part

    def look_back(self) -> LookBack:
        part: LookBack = build(
            LOOK_BACKS[self.strategy._kind("look-back")], self.state, self.nogood
        )
        return part

    def variable_order(self) -> VariableOrder:
        kind = self.strategy._kind("variable-order")
        part: VariableOrder
        if kind in CONFLICT_ORDERS:
            part = build(CONFLICT_ORDERS[kind], self.state, self.nogood)
        elif kind == "unit-first":
            part = build(("order.unit_first", "UnitFirst"), self.state, self.late)
        else:
            part = build(VARIABLE_ORDERS.get(kind, ("order.static", "StaticOrder")), self.state)
        return part

    def value_order(self) -> ValueOrder:
        part: ValueOrder = build(VALUE_ORDERS[self.strategy["value-order"]], self.state)
        return part

    def restarts(self) -> Restarts:
        strategy = self.strategy
        kind = strategy._kind("restarts")
        part = Restarts(self.state)
        if kind in ("luby", "geometric"):
            part = (Luby if kind == "luby" else Geometric)(self.state, strategy._number("restarts"))
        elif kind == "glue":
            part = GlueRestarts(self.state, self.nogood)
        elif kind == "always":
            part = AfterEachNogood(self.state)
        part.forgetful = not (
            (strategy["look-back"], strategy["learn"]) == ("asserting", "first-uip")
            and strategy._kind("store") in ("all", "tiered")
        )
        return part

    def simplifier(self) -> Simplifier:
        kind = self.strategy["preprocess"]
        part = Simplifier(self.state)
        if kind == "path":
            reasoning = build(LOOK_AHEADS["binary" if self.is_cnf else "mac"], self.state)
            part = build(("simplify.path", "PathConsistency"), self.state, reasoning)
        elif kind != "none" and not self.state.domains.paired:
            reasoning = build(LOOK_AHEADS["mac"], self.state)
            part = build(("simplify.arc", "RootConsistency"), self.state, reasoning)
        return part
