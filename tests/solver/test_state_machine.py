"""Random calls under random strategies, held to MiniSat and to brute force."""

import io
from itertools import product

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    precondition,
    rule,
    run_state_machine_as_test,
)
from pysat.solvers import Solver as Peer

import satcsp
from satcsp import Status
from satcsp.verify import check_proof
from tests.circuits import random_circuit_formula
from tests.oracle import _constrain, chance_of, random_clause, random_cnf, random_strategy

SEEDS = st.integers(0, 2**32)
ENOUGH = 10**6


class Machine(RuleBasedStateMachine):
    """A subclass says which problem there is, and what is true of it."""

    @rule(minimal=st.booleans())
    def solve(self, minimal):
        for _ in range(3):
            assumed = self.assumptions()
            result = self.solver.solve(assumed, minimal_core=minimal, conflict_limit=ENOUGH)
            assert result.status is not Status.UNKNOWN
            self.judge(result, assumed, minimal)

    @rule(limit=st.sampled_from(["conflict_limit", "node_limit"]), amount=st.integers(0, 5))
    def solve_with_limit(self, limit, amount):
        assumed = self.assumptions()
        result = self.solver.solve(assumed, **{limit: amount})
        if result.status is Status.UNKNOWN:
            assert result.stopped_by == limit.replace("_", "-")
        else:
            self.judge(result, assumed, minimal=False)

    @rule()
    def interrupt(self):
        self.solver.interrupt()
        assert self.solver.solve(self.assumptions()).stopped_by == "interrupt"

    def judge(self, result, assumed, minimal):
        if result.status is Status.SAT:
            self.check_solution(result.solution, assumed)
            return
        core = list(result.core.items()) if isinstance(result.core, dict) else result.core
        assert set(core) <= set(assumed)
        assert not self.is_satisfiable(core)
        for left_out in core if minimal else ():
            assert self.is_satisfiable([each for each in core if each != left_out])


class Formula(Machine):
    @initialize(seed=SEEDS)
    def start(self, seed):
        chance = self.chance = chance_of(seed)
        if chance.random() < 0.5:  # Too large for the weakest strategies.
            self.clauses = random_circuit_formula(chance)
            fixed = {"look_ahead": "unit", "look_back": "asserting", "learn": "first-uip"}
            strategy = chance.choice(
                [
                    "auto,preprocess=full:0",
                    "cdcl,preprocess=full:0,store=tiered:2,restarts=luby:1",
                    random_strategy(chance, preprocess="full:0", variable_order="vsids", **fixed),
                ]
            )
        else:
            self.clauses = list(random_cnf(chance).problem.clauses())
            fixed = {"preprocess": "full:0"} if chance.random() < 0.5 else {}
            strategy = random_strategy(chance, **fixed)
        del self.clauses[chance.randint(len(self.clauses) // 2, len(self.clauses)) :]
        self.proof = io.BytesIO() if chance.random() < 0.3 else None
        threads = 2 if chance.random() < 0.1 else 1
        self.solver = satcsp.Solver(
            self.clauses, strategy, seed=seed, proof=self.proof, threads=threads
        )
        self.peer = Peer("minisat22", self.clauses)

    def literal_range(self):
        variables = self.solver.problem.variable_count
        return variables + (variables == 0 or self.chance.random() < 0.1)

    def assumptions(self):
        return random_clause(self.chance, self.literal_range())[: self.chance.randint(0, 5)]

    def is_satisfiable(self, assumed):
        return self.peer.solve(assumed)

    def check_solution(self, solution, assumed):
        assert list(map(abs, solution)) == list(range(1, self.solver.problem.variable_count + 1))
        true = set(solution)
        assert true >= set(assumed)
        assert all(true.intersection(clause) for clause in self.clauses)

    @rule(count=st.integers(1, 6))
    def add(self, count):
        for _ in range(count):
            self.clauses.append(random_clause(self.chance, self.literal_range()))
            self.solver.add_clause(self.clauses[-1])
            self.peer.add_clause(self.clauses[-1])

    @precondition(lambda self: self.proof is None)
    @rule()
    def enumerate(self):
        problem, assumed = self.solver.problem, self.assumptions()
        variables = range(1, problem.variable_count + 1)
        shown = sorted(
            self.chance.sample(variables, min(len(variables), self.chance.randint(0, 5)))
        )
        rows = product(*((each, -each) for each in shown))
        expected = [list(row) for row in rows if self.peer.solve([*assumed, *row])]
        assert sorted(self.solver.solutions(assumed, project=shown)) == sorted(expected)
        assert self.solver.problem == problem

    @rule()
    def nogoods_follow(self):
        for clause in self.solver.nogoods()[:20]:
            assert not self.peer.solve([-literal for literal in clause])

    @precondition(lambda self: self.proof is not None)
    @rule()
    def refute(self):
        while self.solver.solve().status is Status.SAT:
            self.add(3)
        assert check_proof(self.solver.problem, [self.proof.getvalue()]) is None


class Network(Machine):
    @initialize(seed=SEEDS)
    def start(self, seed):
        self.chance = chance_of(seed)
        fixed = {"preprocess": "full:0"} if self.chance.random() < 0.3 else {}
        self.solver = satcsp.Solver(None, random_strategy(self.chance, **fixed), seed=seed)
        self.domains, self.rows = [], [()]
        for _ in range(3):
            self.add_variable()

    def assumptions(self):
        names = self.chance.choices(range(len(self.domains)), k=self.chance.randint(0, 3))
        return [(name, self.chance.choice(self.domains[name] * 9 + [7])) for name in names]

    def matching(self, assumed):
        return [row for row in self.rows if all(row[name] == value for name, value in assumed)]

    def is_satisfiable(self, assumed):
        return bool(self.matching(assumed))

    def check_solution(self, solution, assumed):
        assert tuple(solution.values()) in self.matching(assumed)

    @precondition(lambda self: len(self.domains) < 6)
    @rule()
    def add_variable(self):
        domain = self.chance.sample(range(-1, 4), self.chance.choice([1, 2, 2, 3, 3, 4]))
        self.solver.add_variable(len(self.domains), domain)
        self.domains.append(domain)
        self.rows = [(*row, value) for row in self.rows for value in domain]

    @rule()
    def add_constraint(self):
        scope = self.chance.sample(range(len(self.domains)), self.chance.choice([1, 2, 2, 2, 3]))
        holds = _constrain(self.chance, self.solver, scope, self.domains, 0.8, binary=False)
        self.rows = [row for row in self.rows if holds(*(row[name] for name in scope))]

    @rule()
    def constrain_and_solve(self):
        self.add_constraint()
        self.solve(minimal=False)

    @rule()
    def enumerate(self):
        assumed = self.assumptions()
        shown = [name for name in range(len(self.domains)) if self.chance.random() < 0.7]
        expected = {tuple(row[name] for name in shown) for row in self.matching(assumed)}
        found = self.solver.solutions(assumed, project=shown)
        assert sorted(tuple(each.values()) for each in found) == sorted(expected)

    @rule()
    def nogoods_follow(self):
        for nogood, row in product(self.solver.nogoods()[:10], self.rows):
            assert not all((row[name] == value) == equal for name, value, equal in nogood)


@pytest.mark.parametrize("machine", [Formula, Network])
def test_random_calls(machine):
    run_state_machine_as_test(machine, settings=settings(max_examples=200, stateful_step_count=25))
