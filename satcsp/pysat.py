"""Stands in for `pysat.solvers`, so that a program changes one import.

PySAT's conventions live here, and nowhere else in the package.
"""

from __future__ import annotations

from functools import cache
from io import BytesIO
from time import process_time

from satcsp.problem.errors import InputError
from satcsp.problem.literals import ClauseList
from satcsp.solver import incremental
from satcsp.solver.budget import Budget, Interruption

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, NoReturn, Self, SupportsIndex

    from satcsp.strategy import Strategy

__all__ = ["Solver"]

_NO_LIMITS = Budget(lambda: None)  # Nothing stops a plain `solve`, which must say True or False.
_NO_CARDINALITY = "satcsp takes no cardinality constraints here; encode them with pysat.card"


@cache
def _pysat_names() -> set[str]:
    from pysat.solvers import SolverNames

    return {name for names in vars(SolverNames).values() if type(names) is tuple for name in names}


class Solver:
    """As `pysat.solvers.Solver`. `name` is a strategy; any of PySAT's names means `auto`.

    `incr` and `warm_start` tune PySAT's solvers, and change nothing here. As in PySAT, a deleted
    solver answers None to everything.
    """

    def __init__(
        self,
        name: str | Strategy = "m22",
        bootstrap_with: Iterable[Iterable[SupportsIndex]] | None = None,
        use_timer: bool = False,
        **options: bool,
    ) -> None:
        self._solver: incremental.Solver | None = None
        self.new(name, bootstrap_with, use_timer, **options)

    def new(
        self,
        name: str | Strategy = "m22",
        bootstrap_with: Iterable[Iterable[SupportsIndex]] | None = None,
        use_timer: bool = False,
        *,
        with_proof: bool = False,
        incr: bool = False,
        warm_start: bool = False,
    ) -> None:
        """Start afresh after `delete`."""
        if self._solver is not None:
            return
        self._proof = BytesIO() if with_proof else None
        strategy = "auto" if str(name).lower() in _pysat_names() else name
        self._solver = incremental.Solver([], strategy, proof=self._proof)
        self._use_timer = use_timer
        self._seconds = self._total_seconds = 0.0
        self._status: bool | None = None
        self._answer: list[int] = []  # The model or the core.
        self._budgets: dict[str, int] = {}
        self._interruption = Interruption()
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    def delete(self) -> None:
        """Free the solver."""
        self._solver = self._proof = self._status = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.delete()

    def __repr__(self) -> str:
        return f"<PySAT interface to {self._solver or 'a deleted solver'}>"

    def add_clause(self, clause: Iterable[SupportsIndex], no_return: bool = True) -> bool | None:
        """Add a clause. Unless `no_return`, say whether propagation finds no contradiction."""
        if self._solver is not None:
            self._solver.add_clause(clause)
        return None if no_return else self._is_consistent()

    def append_formula(
        self, formula: Iterable[Iterable[SupportsIndex]], no_return: bool = True
    ) -> bool | None:
        """As `add_clause`, for many."""
        if getattr(formula, "atmosts", None):
            raise NotImplementedError(_NO_CARDINALITY)
        if self._solver is not None:
            self._solver.add_clauses(getattr(formula, "clauses", formula))
        return None if no_return else self._is_consistent()

    def supports_atmost(self) -> bool:
        """False: cardinality constraints must be encoded as clauses."""
        return False

    def add_atmost(self, *arguments: object, **keywords: object) -> NoReturn:
        """Raise `NotImplementedError`, as PySAT's solvers without `supports_atmost` do."""
        raise NotImplementedError(_NO_CARDINALITY)

    def solve(self, assumptions: Iterable[SupportsIndex] = ()) -> bool | None:
        """True or False. It lifts the budgets, and ignores `interrupt`."""
        if self._budgets:
            self._budgets = {}
        return self._search(assumptions, _NO_LIMITS)

    def solve_limited(
        self, assumptions: Iterable[SupportsIndex] = (), expect_interrupt: bool = False
    ) -> bool | None:
        """True, False, or None if a budget or `interrupt` has stopped it."""
        if self._interruption.pending:
            self._status = None
            return None
        stop = self._interruption.cause
        if "propagations" in self._budgets:
            last = self._counted("propagations") + self._budgets["propagations"]

            def stop() -> str | None:
                spent = self._counted("propagations") >= last
                return "propagation-limit" if spent else self._interruption.cause()

        conflicts, nodes = self._budgets.get("conflicts"), self._budgets.get("decisions")
        return self._search(assumptions, Budget(stop, None, conflicts, nodes))

    def conf_budget(self, budget: int = -1) -> None:
        """Allow each `solve_limited` this many conflicts; 0 or -1 lifts the limit."""
        self._set_budget("conflicts", budget)

    def dec_budget(self, budget: int = -1) -> None:
        """As `conf_budget`, for decisions."""
        self._set_budget("decisions", budget)

    def prop_budget(self, budget: int = -1) -> None:
        """As `conf_budget`, for propagations. It may be overrun by a few milliseconds' worth."""
        self._set_budget("propagations", budget)

    def interrupt(self) -> None:
        """Stop `solve_limited`, now and until `clear_interrupt`. Any thread may call this."""
        self._interruption.pending = True

    def clear_interrupt(self) -> None:
        """Let `solve_limited` search again."""
        self._interruption.pending = False

    def propagate(
        self, assumptions: Iterable[SupportsIndex] = (), phase_saving: int = 0
    ) -> tuple[bool, list[int]] | None:
        """Whether the assumptions pass look-ahead, and the literals that they assign.

        If they fail, the literals are those from before the assumption that failed.
        """
        if self._solver is None:
            return None
        started = process_time()
        assumed = ClauseList().mention(assumptions)
        core, literals = self._solver._implied(assumed)
        passed = core is None
        while core:
            del assumed[max(map(assumed.index, core)) :]
            core, literals = self._solver._implied(assumed)
        if self._use_timer:
            self._clock(started)
        return passed, literals

    def set_phases(self, literals: Iterable[SupportsIndex] = (), hard: bool = False) -> None:
        """Start every search with these values preferred, if the strategy saves values."""
        if self._solver is not None:
            self._solver._prefer(literals)

    def get_status(self) -> bool | None:
        """What the last search returned."""
        return self._status

    def get_model(self) -> list[int] | None:
        """A literal for each variable, if the last search returned True."""
        return self._answer.copy() if self._status else None

    def get_core(self) -> list[int] | None:
        """The assumptions to blame if the last search returned False; None if there are none."""
        return self._answer.copy() if self._status is False and self._answer else None

    def get_proof(self) -> list[str] | None:
        """The lines of the DRAT proof so far, given `with_proof=True`."""
        return None if self._proof is None else self._proof.getvalue().decode().splitlines()

    def enum_models(
        self, assumptions: Iterable[SupportsIndex] = (), projection: Iterable[SupportsIndex] = ()
    ) -> Iterator[list[int]]:
        """Each model, or its `projection`, once. As in PySAT, a clause then blocks it for good."""
        assumed, shown = ClauseList().mention(assumptions), ClauseList().mention(projection)
        if min(shown, default=1) < 1 or len(set(shown)) < len(shown):
            raise InputError("a projection lists distinct variables, counted from 1")
        while self.solve(assumed):
            if max(shown, default=0) > len(self._answer):
                raise InputError(f"the projection names {max(shown)}, which is no variable")
            model = [self._answer[each - 1] for each in shown] or self._answer.copy()
            self.add_clause([-literal for literal in model])
            yield model

    def accum_stats(self) -> dict[str, int] | None:
        """The restarts, conflicts, decisions and propagations of all calls."""
        names = "restarts", "conflicts", "decisions", "propagations"
        return None if self._solver is None else {name: self._counted(name) for name in names}

    def time(self) -> float | None:
        """The CPU seconds of the last call, given `use_timer=True`."""
        return None if self._solver is None else self._seconds

    def time_accum(self) -> float | None:
        """The CPU seconds of all calls, given `use_timer=True`."""
        return None if self._solver is None else self._total_seconds

    def nof_vars(self) -> int | None:
        """The highest variable so far."""
        return None if self._solver is None else self._solver._model.variable_count

    def nof_clauses(self) -> int | None:
        """How many clauses have been added."""
        if self._solver is None:
            return None
        return self._solver._model.base.constraint_count + self._solver._model.added.count

    def _search(self, assumptions: Any, budget: Budget) -> bool | None:
        if self._solver is None:
            return None
        started = process_time() if self._use_timer else 0.0
        self._status = None
        result = self._solver._search(assumptions, budget)
        _, model, _, _, _, core, _, _, _ = result._values  # Its properties cost a tenth of a call.
        if model is not None:
            self._answer, self._status = model, True
        elif core is not None:
            self._answer, self._status = core, False
        if self._use_timer:
            self._clock(started)
        return self._status

    def _clock(self, started: float) -> None:
        self._seconds = process_time() - started
        self._total_seconds += self._seconds

    def _is_consistent(self) -> bool | None:
        if self._solver is None:
            return None
        if self._solver._search((), Budget(_NO_LIMITS.asked_to_stop, node_limit=0)).core is None:
            return True
        self._answer, self._status = [], False
        return False

    def _set_budget(self, name: str, budget: int) -> None:
        self._budgets.pop(name, None)
        if budget > 0:
            self._budgets[name] = budget

    def _counted(self, name: str) -> int:
        session = None if self._solver is None else self._solver._session
        return getattr(session.state.counters, name) if session else 0
