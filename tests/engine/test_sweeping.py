"""Sweeping finds equalities that no small window shows, and every step of it is in the proof."""

import io
from itertools import combinations, product
from random import Random

import pytest
from hypothesis import given, settings
from pysat.solvers import Solver

import satcsp
from satcsp.verify import check_proof
from tests.circuits import Circuit, random_circuit_formula, twin_sums
from tests.engine.support import dratify_accepts, random_3sat, seeds

SAT, UNSAT, UNKNOWN = satcsp.Status.SAT, satcsp.Status.UNSAT, satcsp.Status.UNKNOWN
AT_ONCE = "auto,preprocess=full:0"


@pytest.mark.parametrize("threads", [1, 2])
def test_the_prover_merges_adders_that_share_no_small_cut(threads):
    problem, proof = satcsp.CNF(twin_sums(16)), io.BytesIO()
    result = satcsp.solve(problem, AT_ONCE, proof=proof, conflict_limit=0, threads=threads)
    assert result.status is UNSAT
    assert check_proof(problem, [proof.getvalue()]) is None
    assert dratify_accepts(problem, proof.getvalue())


def test_without_sweeping_they_need_a_search():
    assert satcsp.solve(twin_sums(16), f"{AT_ONCE},sweep=off", conflict_limit=20).status is UNKNOWN


def test_a_difference_that_random_patterns_miss_is_not_merged_away():
    clauses = twin_sums(16, flawed=True)
    result = satcsp.solve(clauses, AT_ONCE)
    assert result.status is SAT
    assert result.solution[:32] == list(range(1, 33))


def test_a_proof_does_not_change_the_search():
    clauses = twin_sums(12, flawed=True) + random_3sat(Random(1), 90, 4.0)
    plain = satcsp.solve(clauses, AT_ONCE)
    proved = satcsp.solve(clauses, AT_ONCE, proof=io.BytesIO())
    assert plain.stats.propagations == proved.stats.propagations > 0


def twins_on_majorities(width=16):
    """Two copies of a circuit that must differ. Each reads majorities, which are no known gate."""
    chance, circuit = Random(1), Circuit(3 * width)
    votes = [chance.sample(range(1, width + 1), 5) for _ in range(width)]
    plan = [chance.sample(range(wires), 2) for wires in range(width, width + 150)]
    outputs = []
    for first in (width + 1, 2 * width + 1):
        wires = list(range(first, first + width))
        for wire, voters in zip(wires, votes, strict=True):
            for sign, three in product([1, -1], combinations(voters, 3)):
                circuit.clauses.append([sign * wire, *(-sign * each for each in three)])
        for a, b in plan:
            wires.append(
                circuit.gate("xor", circuit.gate("and", wires[a], wires[b], 0), wires[-1], 0)
            )
        outputs.append(wires[-1])
    return [*circuit.clauses, outputs, [-each for each in outputs]]


def test_sweeping_clauses_needs_no_gates():
    problem, proof = satcsp.CNF(twins_on_majorities()), io.BytesIO()
    strategy = f"{AT_ONCE},vivify=off,probe=off,factor=off,eliminate=off"
    swept = satcsp.solve(problem, strategy, proof=proof)
    assert swept.status is UNSAT
    assert check_proof(problem, [proof.getvalue()]) is None
    assert dratify_accepts(problem, proof.getvalue())
    limit = 3 * swept.stats.conflicts
    unswept = satcsp.solve(problem, f"{strategy},sweep-clauses=off", conflict_limit=limit)
    assert unswept.status is UNKNOWN


@settings(max_examples=40)
@given(seeds)
def test_answers_and_proofs_hold_while_variables_are_merged_and_renumbered(seed):
    chance = Random(seed)
    clauses = random_circuit_formula(chance)
    clauses += random_3sat(chance, 70, chance.choice([0, 2, 3.5]))
    variables = satcsp.CNF(clauses).variable_count
    store = chance.choice(["tiered:20", "psm:20", "relevance:3", "activity:20+fifo:9"])
    order = chance.choice(["vsids", "vmtf", "alternating"])
    strategy = f"{AT_ONCE},store={store},variable-order={order},restarts=alternating:5"
    proof = io.BytesIO()
    solver = satcsp.Solver(clauses, strategy, proof=proof)
    with Solver(name="minisat22", bootstrap_with=clauses) as peer:
        for assumed in ([], [chance.randint(1, variables)], [], [-1, 2], []):
            status = solver.solve(assumed).status
            assert status is (SAT if peer.solve(assumed) else UNSAT)
            if status is UNSAT and not assumed:
                assert check_proof(satcsp.CNF(clauses), [proof.getvalue()]) is None
                break
            for clause in random_3sat(chance, variables, 0.3):
                clauses.append(clause)
                solver.add_clause(clause)
                peer.add_clause(clause)


def test_nogoods_keep_their_names_when_variables_are_renumbered():
    chance = Random(3)
    core = random_3sat(chance, 150, 4.0)
    clauses = [[3 * literal for literal in clause] for clause in core]  # Two in three are unused.
    solver = satcsp.Solver(clauses, f"{AT_ONCE},factor=off")
    solver.solve(conflict_limit=60)
    assert solver.nogoods()
    with Solver(name="minisat22", bootstrap_with=clauses) as peer:
        for nogood in solver.nogoods():
            assert all(literal % 3 == 0 for literal in nogood)
            assert not peer.solve([-literal for literal in nogood])


def test_engines_that_begin_to_factor_at_different_sizes_add_different_variables():
    """The proof fails if two of them give one number to their auxiliary variables."""
    pigeons = list(satcsp.generate("pigeonhole", holes=8).clauses())
    for variable in range(73, 81):
        proof = io.BytesIO()
        solver = satcsp.Solver(pigeons, threads=2, proof=proof)
        solver.solve(conflict_limit=2500)
        solver.add_clause([1, variable])
        assert solver.solve().status is UNSAT
        assert check_proof(satcsp.CNF([*pigeons, [1, variable]]), [proof.getvalue()]) is None


def test_a_nogood_log_follows_a_renumbering_and_leaves_the_search_alone():
    def logged(strategy):
        log = io.BytesIO()
        return satcsp.solve(clauses, strategy, nogood_log=log).stats, log.getvalue()

    clauses = [[3 * literal for literal in clause] for clause in random_3sat(Random(3), 120, 4.6)]
    strategy = "auto,preprocess=full:50,store=tiered:50"
    stats, log = logged(strategy)
    assert stats.propagations == satcsp.solve(clauses, strategy).stats.propagations
    # Here the new numbers only close gaps, which changes nothing in the search.
    assert log == logged(f"{strategy},renumber=off")[1]
    assert log.count(b"\n") == stats.learned + 1
