"""Each technique that changes what can be solved does so, and its proofs hold."""

import io
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Solver

import satcsp
from satcsp.verify import check_proof
from tests.circuits import Circuit, random_plan


def refuted(clauses, strategy, conflict_limit, **options):
    problem, proof = satcsp.CNF(clauses), io.BytesIO()
    result = satcsp.solve(problem, strategy, proof=proof, conflict_limit=conflict_limit, **options)
    if result.status is satcsp.Status.UNSAT:
        assert check_proof(problem, [proof.getvalue()]) is None
    return result.status is satcsp.Status.UNSAT


def twin_circuits(regrouped):
    """Two copies of a deep circuit that must differ. One may group its XORs differently."""
    chance, circuit = random.Random(1), Circuit(40)
    plan = random_plan(chance, 40, 500)
    outputs = []
    for other_way in (False, regrouped):
        wires = list(range(1, 41))
        for _, operands in plan:
            a, b, c = (sign * wires[index] for sign, index in operands)
            mixed = circuit.gate("and", a, b if abs(a) == wires[-1] else wires[-1], 0)
            first, last = (mixed, c) if other_way else (c, mixed)
            wires.append(circuit.gate("xor", circuit.gate("xor", first, b, 0), last, 0))
        outputs.append(wires[-1])
    differ = circuit.gate("xor", *outputs, 0)
    return [*circuit.clauses, [differ]]


def test_congruence_collapses_a_miter():
    assert refuted(twin_circuits(False), "auto,preprocess=full:0,sweep=off", 0)
    assert not refuted(twin_circuits(False), "auto,preprocess=full:0,congruence=off", 2000)


def test_sweeping_sees_through_regrouped_gates():
    assert refuted(twin_circuits(True), "auto,preprocess=full:0", 0)
    assert not refuted(twin_circuits(True), "auto,preprocess=full:0,sweep=off", 2000)


@pytest.mark.parametrize("threads", [1, 2])
def test_factoring_tames_pigeons(threads):
    clauses = list(satcsp.generate("pigeonhole", holes=10).clauses())
    assert refuted(clauses, "auto", 400_000, threads=threads)


def test_without_factoring_it_does_not():
    clauses = list(satcsp.generate("pigeonhole", holes=10).clauses())
    assert not refuted(clauses, "auto,factor=off", 60_000)


@given(st.integers(0, 10**6))
def test_factoring_keeps_the_answer_and_the_count(seed):
    chance = random.Random(seed)
    clauses = []
    for _ in range(chance.randint(2, 6)):
        group = [chance.choice([-1, 1]) * each for each in chance.sample(range(1, 17), 7)]
        clauses += [[-a, -b] for a in group for b in group if a < b] + [group]
    solver = satcsp.Solver(clauses, "auto,preprocess=full:0,probe=off")
    with Solver(name="minisat22", bootstrap_with=clauses) as peer:
        for literal in (1, -2, 3):
            assert (solver.solve([literal]).status is satcsp.Status.SAT) == peer.solve([literal])
        assert refuted(clauses, "auto,preprocess=full:0", None) != peer.solve()
        assert solver.count() == len(list(peer.enum_models()))
