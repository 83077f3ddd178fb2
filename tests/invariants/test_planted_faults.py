"""The checker catches a fault planted against each invariant, and changes nothing itself."""

from array import array
from itertools import combinations
from random import Random

import pytest

import satcsp
from satcsp.engine.clauses import clause_layout
from satcsp.engine.core import layout, reason_layout
from satcsp.engine.lookahead.backward import BackwardChecking
from satcsp.engine.store.late import LateUnits
from satcsp.strategy import kit
from satcsp.strategy.parts import LOOK_AHEAD
from tests.engine.support import counters_of
from tests.invariants.checker import Checker, checking_invariants
from tests.invariants.snapshot import BrokenInvariant
from tests.oracle import random_case, random_strategy

CHAIN = satcsp.CNF([[-1, 2], [-2, 3], [-3, 4, 5]])
IN_ORDER = "cdcl,variable-order=input,value-order=input"


def solutions_of(problem):
    """Plain backtracking finds them, which the other tests hold to brute force."""
    found = satcsp.solutions(problem, "bt")
    return [tuple(each if problem.is_cnf else each.values()) for each in found]


def overwrite(numbers, changes):
    """Change some items of one of the engine's arrays, which keeps its size and its place."""
    items = numbers.tolist()
    for index, item in changes.items():
        items[index] = item
    numbers.size = 0
    numbers.extend(array("i", items).tobytes())


def search(problem, solutions, strategy, plant=None, engine_gets=None):
    """Search for all solutions. `plant` may damage the engine's state before each check."""

    class Saboteur(Checker):
        def __call__(self, outcome):
            if plant:
                plant(self.kit.state)
            super().__call__(outcome)

    with checking_invariants(problem, solutions, checker_class=Saboteur) as checkers:
        found = list(satcsp.solutions(engine_gets or problem, strategy))
    assert len(found) == len(solutions)
    assert checkers[0].checks > 0


def assert_caught(message, problem, strategy, **fault):
    solutions = solutions_of(problem)
    search(problem, solutions, strategy)
    with pytest.raises(BrokenInvariant, match=message):
        search(problem, solutions, strategy, **fault)


def network(*domains):
    csp = satcsp.CSP()
    for name, domain in enumerate(domains):
        csp.add_variable(name, domain)
    return csp


def test_a_literal_that_moves_without_its_watch():
    def swap(state):
        second = clause_layout.start(clause_layout.FIRST) + 1
        arena = state.clauses.arena.tolist()
        overwrite(state.clauses.arena, {second: arena[second + 1], second + 1: arena[second]})

    assert_caught("^watches: .* missing", satcsp.CNF([[1, 2, 3]]), IN_ORDER, plant=swap)


def test_a_deleted_clause_that_is_still_watched():
    def delete(state):
        flags = clause_layout.FIRST + clause_layout.FLAGS
        overwrite(state.clauses.arena, {flags: clause_layout.GARBAGE})

    assert_caught(r"^watches: .* not be there: \[\(", CHAIN, IN_ORDER, plant=delete)


def test_a_look_ahead_that_leaves_a_unit_clause(monkeypatch):
    solutions = solutions_of(CHAIN)
    search(CHAIN, solutions, "fc")
    monkeypatch.setattr(
        LOOK_AHEAD.choice("forward"), "build", lambda it: BackwardChecking(it.state)
    )
    with pytest.raises(BrokenInvariant, match=r"^fixpoint: the clause"):
        search(CHAIN, solutions, "fc")


def test_a_late_unit_that_is_not_asserted_again(monkeypatch):
    """The nogood of 1 and 3 is learned below 2, and is still unit when 2 is taken back."""
    formula = satcsp.CNF([[-1, -3, 4], [-1, -3, -4]])
    strategy, solutions = f"{IN_ORDER},look-back=chronological", solutions_of(formula)
    search(formula, solutions, strategy)
    monkeypatch.setattr(
        kit,
        "LateUnits",
        lambda state, listing, _, fails_at_once: LateUnits(state, listing, False, fails_at_once),
    )
    with pytest.raises(BrokenInvariant, match=r"^fixpoint: the late unit"):
        search(formula, solutions, strategy)


def test_a_binary_table_that_is_not_revised():
    def never_revise(state):
        slacks = range(layout.SLACK, state.binary.arcs.size, layout.ARC)
        overwrite(state.binary.arcs, dict.fromkeys(slacks, 0))

    csp = network(range(3), range(65))  # Too wide for stripes, which would not see the damage.
    csp.add_constraint([0, 1], forbidden=[(0, 0), (1, 1), (2, 2)])
    assert_caught("^fixpoint: the Table", csp.to_problem(), "mac", plant=never_revise)


def test_an_all_different_that_misses_a_hall_set():
    """The engine gets the same solutions as three differences, which prune less."""
    whole, pairs = (network([1, 2], [1, 2], [1, 2, 3]) for _ in range(2))
    whole.add_all_different(range(3))
    for pair in combinations(range(3), 2):
        pairs.add_all_different(pair)
    strategy = "mac,cliques=off"
    assert_caught("^fixpoint: the AllDifferent", whole.to_problem(), strategy, engine_gets=pairs)


def test_a_sum_that_misses_a_bound():
    """The engine gets it as a lazy predicate, which waits for its last variable."""
    linear, lazy = (network(*[range(4)] * 3) for _ in range(2))
    linear.add_sum(range(3), ">=", 8)
    lazy.add_constraint(range(3), lambda *row: sum(row) >= 8, lazy=True)
    assert_caught("^fixpoint: the Sum", linear.to_problem(), "mac", engine_gets=lazy)


def test_a_reason_that_comes_after_its_literal():
    """Deciding 1 implies 2 and then 3. The fault gives 3 as the reason for 2."""

    def reverse(state):
        if len(trail := state.trail.literals.tolist()) == 3:
            overwrite(state.trail.reasons, {trail[1] >> 1: reason_layout.by_literal(trail[2] ^ 1)})

    assert_caught("^order: the reason", CHAIN, IN_ORDER, plant=reverse)


def test_an_explanation_that_forgets_a_decision():
    def forget(state):
        if len(trail := state.trail.literals.tolist()) == 3:
            overwrite(state.trail.reasons, {trail[1] >> 1: reason_layout.FACT})

    assert_caught("^explanation", CHAIN, IN_ORDER, plant=forget)


def test_a_wrong_explanation_in_a_problem_that_has_no_solution_to_lose():
    def blame_no_support(state):
        if any(
            reason_layout.kind(each[2]) == reason_layout.BY_ARC for each in state.trail.entries(0)
        ):
            matrices = state.binary.matrices
            size, matrices.size = matrices.size, 0
            matrices.extend(bytes(8 * size))

    csp = network(*[range(3)] * 3, *[range(2)] * 3)
    csp.add_constraint([0, 1], forbidden=[(0, 0)])
    csp.add_constraint([1, 2], forbidden=[(1, 0), (2, 0)])
    for pair in combinations([3, 4, 5], 2):  # A triangle has no two-colouring.
        csp.add_all_different(pair)
    problem = csp.to_problem()
    assert solutions_of(problem) == []
    assert_caught("^explanation", problem, "mac,cliques=off", plant=blame_no_support)


@pytest.mark.filterwarnings("ignore:[^ ]+ runs as ")
def test_checking_changes_no_counter():
    chance = Random(0)
    for seed in range(100):
        case, strategy = random_case(chance), random_strategy(chance)
        settings = {"seed": seed, "max_solutions": 20, "on_solution": len}
        unchecked = satcsp.solve(case.problem, strategy, **settings)
        with checking_invariants(case.problem, case.solutions) as checkers:
            checked = satcsp.solve(case.problem, strategy, **settings)
        assert counters_of(checked) == counters_of(unchecked), strategy
        assert checked.solutions == min(20, len(case.solutions))
        assert checkers[0].checks or not case.solutions
