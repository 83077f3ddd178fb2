"""The incremental solver, with the controls that PySAT has over MiniSat's search."""

from __future__ import annotations

from satcsp.engine.core import layout, reason_layout
from satcsp.engine.order.alternating import AlternatingOrder
from satcsp.engine.order.saved import SavedValue
from satcsp.engine.order.vsids import Vsids
from satcsp.solver.budget import Budget
from satcsp.solver.incremental import Solver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import IO, Any

    from satcsp.solver.session import Session
    from satcsp.strategy import Strategy

COUNTERS = "restarts", "conflicts", "decisions", "propagations", "nodes"
_FALSE = 1  # A Boolean's values are true, then false.
_NO_DECISIONS = Budget(lambda: None, node_limit=0)


class Controls:
    """What an engine must be told. An engine holds this, so this must not hold the solver."""

    def __init__(self) -> None:
        self.false_first = False
        self.exposes_activities = False
        self.forces_phases = False
        self.preferred: dict[int, int] = {}  # By variable, the literal to try first.
        self.kept = 0  # Simplification must leave the variables up to this one.
        self.must_restore = False  # The engine may have eliminated some of those.

    def prepare(self, session: Session) -> None:
        self.must_restore = self.kept > 0
        self.apply(session)

    def apply(self, session: Session) -> None:
        variables, values = session.search.brancher.variables, session.search.brancher.values
        if isinstance(values, SavedValue):
            values.insists = self.forces_phases
            if self.false_first:
                values.initial = _FALSE
        if self.exposes_activities and isinstance(variables, (Vsids, AlternatingOrder)):
            variables.expose_activities()
        if self.must_restore or self.preferred:
            session.before_search = self.before_search

    def before_search(self, session: Session) -> None:
        search, translator = session.search, session.translator
        if self.must_restore:
            self.must_restore = False
            search.simplifier.protect([], None)
        values = search.brancher.values
        if self.preferred and isinstance(values, SavedValue):
            literals = translator.assumptions(list(self.preferred.values()))
            search.simplifier.protect(literals, [])
            for literal in literals:
                values.prefer(*session.state.variables.describe(literal)[:2])
            if self.forces_phases and translator.hides_variables():
                search.brancher.project(list(map(translator.inner_of, self.preferred)))


class SteeredSolver(Solver):
    def __init__(self, strategy: str | Strategy, proof: IO[bytes] | None) -> None:
        super().__init__([], strategy, proof=proof)
        self._take_controls(Controls())

    def _take_controls(self, controls: Controls) -> None:
        self.controls = controls
        self.driver = self._driver
        self.formula = self.driver.problem
        self.driver.prepare_session = controls.prepare
        self._earlier = dict.fromkeys(COUNTERS, 0)  # What an engine that was dropped had counted.

    def __getstate__(self) -> dict[str, Any]:
        kept = "false_first", "exposes_activities"
        controls = {name: getattr(self.controls, name) for name in kept}
        return {**super().__getstate__(), "controls": controls}

    def __setstate__(self, state: dict[str, Any]) -> None:
        controls = Controls()
        vars(controls).update(state.pop("controls"))
        super().__setstate__(state)
        self._take_controls(controls)

    def _apply_controls(self) -> None:
        if self.driver.session is not None:
            self.controls.apply(self.driver.session)

    def prefer(self, literals: list[int]) -> None:
        """Have every search try these literals first, if its value order saves values."""
        self.controls.preferred |= {abs(literal): literal for literal in literals}
        self._apply_controls()

    def force_phases(self) -> None:
        """Have every decision obey the preferred values, which makes models subset-minimal.

        A decision on an auxiliary variable could imply the other value. So simplification may add
        none from now on, and those of encodings are decided after the preferred variables.
        """
        driver = self.driver
        if self.controls.forces_phases:
            return
        self.controls.forces_phases = True
        self._apply_controls()
        before, driver.strategy = driver.strategy, driver.strategy._without_auxiliaries()
        if str(before) != str(driver.strategy) and driver.session is not None:
            known = self.formula.variable_count if self.controls.exposes_activities else 0
            variables = list(range(1, known + 1))
            activities = self.activities(variables) if variables else []
            self._earlier = {name: self.counted(name) for name in COUNTERS}
            driver.session = None
            if variables:
                self.set_activities(dict(zip(variables, activities, strict=True)))

    def counted(self, name: str) -> int:
        """One of `COUNTERS`, over all calls."""
        session = self.driver.session
        return self._earlier[name] + (getattr(session.state.counters, name) if session else 0)

    def has_private_variables(self) -> bool:
        """Whether the encodings of the at-most and XOR constraints need any."""
        from satcsp.problem.plain import as_clauses

        formula = self.problem
        return as_clauses(formula)[0].variable_count > formula.variable_count

    def is_consistent(self) -> bool:
        """Whether the look-ahead passes the formula, with no decision made."""
        return self.driver.solve((), _NO_DECISIONS).core is None

    def propagate(self, assumed: list[int]) -> tuple[bool, list[int]]:
        """Whether the assumptions pass the look-ahead, and the literals that they assign."""
        if self.controls.kept < self.formula.variable_count:
            # A variable that has been eliminated is never assigned, so it would be missing.
            self.controls.kept = self.formula.variable_count
            self.controls.must_restore = True
            self._apply_controls()
        core = self.driver.solve(assumed, _NO_DECISIONS).core
        if core is None:
            return True, self._session().implied()
        return False, self._trail_at_conflict(assumed) if core else []

    def _session(self) -> Session:
        assert self.driver.session is not None
        return self.driver.session

    def _trail_at_conflict(self, assumed: list[int]) -> list[int]:
        """A conflict is undone before a search returns, so this one is watched as it recurs."""
        session = self._session()
        trail, numbering = session.state.trail, session.state.numbering
        literals: list[int] = []

        def note_trail(event: int, detail: int) -> None:
            literals[:] = session.implied()
            clashing = trail.failed_literal  # A clause implies it, but it is false already.
            by_clause = trail.failed_reason != reason_layout.FACT and clashing != layout.FALSE
            if by_clause and not numbering.is_auxiliary(clashing):
                literals.append(session.translator.condition(clashing))

        observer = session.state.observer
        observer.attach(note_trail, [layout.ON_CONFLICT])
        try:
            self.driver.solve(assumed, _NO_DECISIONS)
        except BaseException:
            session.intact = False  # It may have come from the listener, halfway through a step.
            raise
        finally:
            observer.attach(None, [])
        return literals

    def set_activities(self, activities: dict[int, float]) -> None:
        order, inner_of = self._activity_order()
        order.set_activities({inner_of(each): value for each, value in activities.items()})

    def activities(self, variables: list[int]) -> list[float]:
        """0 for a variable that the solver does not have."""
        order, inner_of = self._activity_order()
        return [order.activity_of(inner_of(variable)) for variable in variables]

    def _activity_order(self) -> tuple[Vsids | AlternatingOrder, Callable[[int], int]]:
        """The variable order, and the function that gives its number for a variable."""
        self.is_consistent()  # This brings the engine up to date with the formula.
        session = self._session()
        order = session.search.brancher.variables
        if not isinstance(order, (Vsids, AlternatingOrder)):
            raise NotImplementedError("activities need variable-order=vsids or alternating")
        self.controls.exposes_activities = True
        order.expose_activities()
        return order, session.translator.inner_of
