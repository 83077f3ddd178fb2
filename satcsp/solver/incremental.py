"""The solver object: a problem that grows, and an engine that keeps what it has learned."""

from __future__ import annotations

from _thread import allocate_lock
from time import thread_time

from satcsp.native import COMPILED
from satcsp.problem.errors import InputError
from satcsp.problem.problem import CNF, Problem
from satcsp.solver.budget import UNLIMITED, Budget, whole
from satcsp.solver.model import Model, as_problem
from satcsp.solver.result import LimitError, Result, Status
from satcsp.solver.run import Run
from satcsp.solver.session import Session
from satcsp.strategy import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Hashable, Iterable, Iterator
    from typing import IO, Any, SupportsIndex

    from satcsp.solver.observe import Observer

SLOW_BUILD = "satcsp is not compiled and runs about 50 times slower; reinstall it with a C compiler"


class Solver:
    """An incremental solver for a formula or a CSP.

    With no `problem` it becomes whichever is added to it first. `observer` is told what the
    search does. `proof` is a binary file that receives a DRAT proof, for a formula only.
    """

    def __init__(
        self,
        problem: Any = None,
        strategy: str | Strategy = "auto",
        *,
        seed: int = 0,
        threads: int = 1,
        observer: Observer | None = None,
        proof: IO[bytes] | None = None,
        binary_proof: bool = False,
    ) -> None:
        self._given = Strategy(strategy)
        self._seed = whole("seed", seed)
        self._threads = whole("threads", threads, least=1)
        self._observer = observer
        self._proof = proof
        self._binary_proof = binary_proof
        self._undecided = problem is None
        self._adopt(CNF() if problem is None else as_problem(problem))
        self._busy = allocate_lock()
        self._interrupted = False
        self._run: Run | None = None
        if not COMPILED:
            import warnings

            warnings.warn(SLOW_BUILD, RuntimeWarning, stacklevel=2)

    def _adopt(self, problem: Problem) -> None:
        if self._proof is not None and not problem.is_cnf:
            raise InputError("a DRAT proof needs a CNF formula; convert the CSP first")
        self._model = Model(problem)
        self._strategy = self._given._settled(problem.is_cnf)
        if self._observer is not None:  # It would be told of variables that the user never had.
            self._strategy = self._strategy._without_auxiliaries()
        self._spelt = str(self._strategy)
        self._session: Session | None = None

    def __repr__(self) -> str:
        kind = "CNF" if self._model.is_cnf else "CSP"
        return f"<Solver {str(self._given)!r}: {kind}, {self._model.variable_count} variables>"

    def add_clause(self, clause: Iterable[SupportsIndex]) -> None:
        """Add a clause of non-zero integers. New variables need no declaring."""
        self._clauses().add(clause)

    def add_clauses(self, clauses: Iterable[Iterable[SupportsIndex]]) -> None:
        """Add many clauses, or none if one is wrong. A NumPy array is one clause a row."""
        self._clauses().add_all(clauses)

    def add_variable(
        self, name: Hashable | None = None, domain: Iterable[Hashable] | None = None
    ) -> Any:
        """Add a CSP variable; or, with no arguments, a Boolean one. Return its name or number."""
        if name is None and domain is None:
            return self._clauses().mention([self._model.variable_count + 1])[0]
        self._csp().add_variable(name, domain)
        return name

    def add_constraint(
        self,
        scope: Iterable[Hashable],
        predicate: Callable[..., object] | None = None,
        *,
        allowed: Iterable[Iterable[Hashable]] | None = None,
        forbidden: Iterable[Iterable[Hashable]] | None = None,
    ) -> None:
        """As `CSP.add_constraint`."""
        self._csp().add_constraint(scope, predicate, allowed=allowed, forbidden=forbidden)

    def add_all_different(self, scope: Iterable[Hashable]) -> None:
        """As `CSP.add_all_different`."""
        self._csp().add_all_different(scope)

    def add_sum(
        self,
        scope: Iterable[Hashable],
        comparison: str,
        total: int,
        coefficients: Iterable[int] | None = None,
    ) -> None:
        """As `CSP.add_sum`."""
        self._csp().add_sum(scope, comparison, total, coefficients)

    def solve(
        self,
        assumptions: Any = (),
        *,
        time_limit: float | None = None,
        conflict_limit: int | None = None,
        node_limit: int | None = None,
        memory_limit: float | None = None,
        minimal_core: bool = False,
        max_solutions: int | None = 1,
        project: Iterable[Any] | None = None,
        on_solution: Callable[[Any], object] | None = None,
    ) -> Result:
        """Search under `assumptions`: literals, or a mapping from name to value.

        The limits are for this call: wall-clock seconds, counts, and megabytes of the whole
        process. With `minimal_core`, no assumption of an UNSAT core can be left out, unless a
        limit ends the shrinking. `max_solutions=None` looks for all solutions; `project` names
        the variables that tell them apart, and `on_solution` receives each.
        """
        most = UNLIMITED if max_solutions is None else whole("max_solutions", max_solutions, 1)
        budget = Budget(self._stop_cause, time_limit, conflict_limit, node_limit, memory_limit)
        if not self._busy.acquire(False):
            raise RuntimeError("this solver is already searching")
        try:
            run = self._start(budget, assumptions, most > 1)
            counted = None if project is None else self._model.counted(project)
            for solution in run.solutions(most, counted, 0 if on_solution is None else 1000):
                on_solution(solution)  # type: ignore[misc]
            result = run.result(self._spelt, self._seed)
            if minimal_core and result.status is Status.UNSAT:
                from satcsp.solver.cores import with_minimal_core

                result = with_minimal_core(run, result)
            return result
        finally:
            self._interrupted = False
            self._busy.release()

    def solutions(
        self, assumptions: Any = (), *, project: Iterable[Any] | None = None, **limits: Any
    ) -> Iterator[Any]:
        """Each solution once, lazily, of the problem as it is now. The solver stays as it was.

        It takes the limits of `solve`, and raises `LimitError` if one of them cuts it short.
        """
        names = "time_limit", "conflict_limit", "node_limit", "memory_limit"
        budget = Budget(self._stop_cause, *(limits.pop(name, None) for name in names))
        if limits:
            raise TypeError(f"solutions() got an unexpected keyword argument {min(limits)!r}")
        run = self._start(budget, assumptions, many=True)
        return self._enumerate(run, run.model.counted(project))

    def count(
        self, assumptions: Any = (), *, project: Iterable[Any] | None = None, **limits: Any
    ) -> int:
        """The number of solutions. It raises `LimitError` rather than give too few."""
        result = self.solve(assumptions, project=project, max_solutions=None, **limits)
        if not result.complete:
            raise LimitError(result)
        return result.solutions

    def interrupt(self) -> None:
        """Stop the search that is running, or else the next. Any thread may call this."""
        self._interrupted = True

    def nogoods(self) -> list[Any]:
        """The learned nogoods now stored: clauses, or for a CSP lists of `Condition`."""
        return self._session.nogoods() if self._session else []

    @property
    def problem(self) -> Problem:
        """The problem as it stands."""
        return self._model.snapshot()

    def _counters(self) -> dict[str, int]:
        """A glance at the running search, from any thread."""
        if self._run is None:
            return {}
        counters = self._run.session.state.counters
        stored = counters.learned - counters.forgotten
        shown = {"nodes": counters.nodes, "conflicts": counters.conflicts, "stored": stored}
        return {**shown, "solutions": self._run.found}

    def _unfinished(self, cause: str) -> Result | None:
        """The result of a search that an exception has ended."""
        if self._run is None:
            return None
        self._run.session.stopped_by = cause
        return self._run.result(self._spelt, self._seed)

    def _stop_cause(self) -> str | None:
        return "interrupt" if self._interrupted else None

    def _clauses(self) -> Any:
        if self._busy.locked():
            raise RuntimeError("a solver cannot be changed while it searches")
        if not self._model.is_cnf:
            raise InputError("this solver holds a CSP; use add_constraint")
        self._undecided = False
        return self._model.added

    def _csp(self) -> Any:
        if self._busy.locked():
            raise RuntimeError("a solver cannot be changed while it searches")
        if self._undecided:
            self._adopt(Problem())
            self._undecided = False
        return self._model.csp()

    def _start(self, budget: Budget, assumptions: Any, many: bool) -> Run:
        started = thread_time()
        model = self._model
        assumed = [] if assumptions is None else model.assumed(assumptions)
        if self._proof is not None and (assumed or many):
            raise InputError("a proof shows plain unsatisfiability: no assumptions or enumeration")
        if many:  # An enumeration has an engine of its own, which is why it leaves no trace.
            model = Model(model.snapshot())
            session = self._new_session(model, self._strategy._without_auxiliaries(), threads=1)
        elif self._session is None or not self._session.sound:
            session = self._session = self._new_session(model, self._strategy, self._threads)
        else:
            session = self._session
        self._run = Run(session, model, budget, assumed, started)
        return self._run

    def _new_session(self, model: Model, strategy: Strategy, threads: int) -> Session:
        if threads == 1:
            session = Session(model, strategy, self._seed)
        else:
            from satcsp.solver.portfolio import Portfolio

            session = Portfolio(model, strategy, self._seed, threads)
        if self._observer is not None:
            from satcsp.solver.observe import attach

            attach(session, self._observer)
        if self._proof is not None:
            session.prove(self._proof.write, self._binary_proof)
        return session

    def _enumerate(self, run: Run, counted: list[int] | None) -> Iterator[Any]:
        yield from run.solutions(UNLIMITED, counted, 1)
        if not run.session.finished:
            self._interrupted = False
            raise LimitError(run.result(self._spelt, self._seed))
