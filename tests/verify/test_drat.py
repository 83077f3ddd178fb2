import random
import shutil
import subprocess
import sysconfig
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.solvers import Solver

from satcsp import verify
from satcsp.generators import ksat, pigeonhole, queens
from satcsp.problem.errors import UnsupportedError
from satcsp.problem.problem import CNF
from satcsp.verify import check_proof

seeded = settings(derandomize=True, deadline=None, max_examples=150)
SQUARE = CNF([[1, 2], [1, -2], [-1, 2], [-1, -2]])
CUBE = CNF(product((1, -1), (2, -2), (3, -3)))
CORNER = CNF(list(CUBE.clauses())[1:])  # All false is a model.
# The example of Wetzler, Heule and Hunt (2014), whose first lemma is RAT but not RUP.
NEEDS_RAT = [[1, 2, -3], [-1, -2, 3], [2, 3, -4], [-2, -3, 4], [-1, -3, -4], [1, 3, 4]]
NEEDS_RAT += [[-1, 2, 4], [1, -2, -4]]


def text(steps):
    return "".join(f"{'d ' * gone}{' '.join(map(str, [*each, 0]))}\n" for gone, each in steps)


def binary(steps):
    raw = bytearray()
    for gone, clause in steps:
        raw += b"d" if gone else b"a"
        for literal in [*clause, 0]:
            number = 2 * abs(literal) + (literal < 0)
            while number > 127:
                raw.append(number & 127 | 128)
                number >>= 7
            raw.append(number)
    return bytes(raw)


def dimacs(formula):
    header = f"p cnf {formula.variable_count} {formula.constraint_count}\n"
    return header + text((False, clause) for clause in formula.clauses())


def refutation(formula, name="glucose4"):
    with Solver(name=name, bootstrap_with=formula.clauses(), with_proof=True) as solver:
        assert not solver.solve()
        lines = [line.split() for line in solver.get_proof()]
    return [(words[0] == "d", [int(word) for word in words[:-1] if word != "d"]) for words in lines]


def satisfiable(clauses):
    with Solver(name="minisat22", bootstrap_with=clauses) as solver:
        return solver.solve()


@pytest.mark.parametrize(
    ("formula", "proof"),
    [
        (SQUARE, b"1 0\n0\n"),
        (SQUARE, b"1 0"),
        (SQUARE, b"\xef\xbb\xbfc 0 \xc3\xa9\r\n\t1\nc within\n 1 0 0\r\nanything"),
        (SQUARE, b"d 7 8 0\nd 0\n1 0\n"),
        (SQUARE, b"d \x00a\x02\x00"),
        (SQUARE, b"3 -3 0\n2147483647 0\n-2147483647 1 0\n"),
        (CNF([*SQUARE.clauses(), [2, 1, 2]]), b"d 1 2 0\n1 0\n"),
        (CNF([[3], [-3, 4], *([-4, *each] for each in SQUARE.clauses())]), b"d 3 0 d 4 -3 0 1 0"),
        (CNF(NEEDS_RAT), b"-1 0\nd -1 -2 3 0\nd -1 -3 -4 0\nd -1 2 4 0\n2 0\n0\n"),
        (CNF([*NEEDS_RAT, [1, -1]]), b"-1 0\n2 0\n0\n"),
        (CNF([[1], []]), b""),
        (CNF([[50_000_000], [-50_000_000]]), b""),
    ],
)
def test_valid_proofs(formula, proof):
    assert check_proof(formula, [proof]) is None
    assert check_proof(formula, (bytes([byte]) for byte in proof)) is None


@pytest.mark.parametrize(
    ("formula", "proof", "fault"),
    [
        (SQUARE, b"", "after 0 lemmas"),
        (CNF(), b"0\n", "line 1: the empty clause"),
        (CUBE, b"1 2 0\nc\n0\n", "line 3: the empty clause"),
        (CORNER, b"c\n1 0\n2 0\n0\n", "line 2: the lemma"),
        (CORNER, b"a\x02\x00a\x04\x00", "lemma 1: the lemma"),
        (SQUARE, b"d 2 1 0\nd -1 2 0\n1 0\n0\n", "line 4: the empty clause"),
        (CNF([[1, 2], [-1, 2], [-1, -2]]), b"1 0\n0\n", "line 1: the lemma"),
        (SQUARE, b"\n1 2", "line 2: the proof is cut off"),
        (SQUARE, b"a\x82", "lemma 1: the proof is cut off"),
        (SQUARE, b"4294967297 0\n", "larger than"),
        (SQUARE, b"a\x82\x80\x80\x80\x20\x00", "larger than"),
        (SQUARE, b"a" + b"\x80" * 20, "larger than"),
        (SQUARE, b"1 -0\n", "-0"),
        (SQUARE, b"a\x01", "-0"),
        (SQUARE, b"1 - 2 0\n", "'-' does not belong"),
        (SQUARE, b"1 2 0\n1 d 0\n", "line 2: 'd' does not belong"),
        (SQUARE, b"a\x02\x04\x00x", "lemma 2: 'x' does not belong"),
    ],
)
def test_faults_are_named_and_placed(formula, proof, fault):
    assert fault in check_proof(formula, [proof])


def test_a_csp_has_no_drat_proof():
    with pytest.raises(UnsupportedError, match="CNF"):
        check_proof(queens(3), [b"0\n"])


@pytest.mark.parametrize("name", ["glucose4", "lingeling"])
@pytest.mark.parametrize("size", [7, 1 << 20])
def test_proofs_from_pysat_in_slices_of_any_size(name, size, monkeypatch):
    monkeypatch.setattr(verify, "SLICE", size)
    formula = ksat(80, ratio=5)
    steps = refutation(formula, name)
    assert check_proof(formula, [text(steps).encode()]) is None
    assert check_proof(formula, [binary(steps)]) is None
    assert check_proof(formula, [binary(steps[: len(steps) // 2])]) is not None


@pytest.mark.parametrize("name", ["kissat", "cadical"])
@pytest.mark.parametrize("flags", [[], ["--no-binary"]])
def test_proofs_from_peers(name, flags, tmp_path):
    packaged = Path(sysconfig.get_path("platlib"), "sage_wheels", "bin")
    program = shutil.which(name) or shutil.which(name, path=packaged)
    if program is None:
        pytest.skip(f"{name} is not installed")
    formula = pigeonhole(6)
    (tmp_path / "in").write_text(dimacs(formula))
    assert subprocess.run([program, "-q", *flags, "in", "out"], cwd=tmp_path).returncode == 20
    proof = (tmp_path / "out").read_bytes()
    assert check_proof(formula, [proof]) is None
    assert check_proof(formula, [proof[: len(proof) // 3]]) is not None
    assert check_proof(CNF(list(formula.clauses())[1:]), [proof]) is not None


def test_mutated_proofs_against_dratify():
    """dratify also checks the lemmas that are never used, so it may reject a few more."""
    dratify = pytest.importorskip("dratify")
    formula = ksat(40, ratio=5.5)
    theirs = dratify.parse_dimacs(dimacs(formula))
    original = [step for step in refutation(formula) if not step[0]]
    chance = random.Random(1)
    verdicts = []
    for _ in range(60):
        steps = list(original)
        at = chance.randrange(len(steps) - 1)
        clause = steps[at][1]
        changed = chance.choice([clause[1:], [-clause[0], *clause[1:]], [*clause, 41]])
        steps[at : at + 1] = chance.choice([[], [(False, changed)]])
        accepted = check_proof(formula, [text(steps).encode()]) is None
        verdicts.append((accepted, dratify.check_proof(theirs, text(steps)).ok))
    assert (False, True) not in verdicts
    assert verdicts.count((True, True)) > 5
    assert verdicts.count((False, False)) > 3 * verdicts.count((True, False))


def units(clauses, assumed):
    """What unit propagation derives, or None on a conflict."""
    true = set(assumed)
    while not any(-literal in true for literal in true):
        rests = [{each for each in clause if -each not in true} for clause in clauses]
        if not all(rests):
            return None
        new = {each for rest in rests if len(rest) == 1 for each in rest} - true
        if not new:
            return true
        true |= new
    return None


def redundant(clauses, lemma):
    resolvents = [[*lemma, *set(each) - {-lemma[0]}] for each in clauses if -lemma[0] in each]
    return all(units(clauses, [-literal for literal in each]) is None for each in resolvents)


@seeded
@given(st.integers(0, 10**6))
def test_random_steps_against_the_definition(seed):
    """A proof of sound steps is accepted, and no proof refutes a satisfiable formula."""
    chance = random.Random(seed)
    formula = ksat(6, clauses=chance.randint(20, 40), seed=seed)
    clauses, steps, sound = list(formula.clauses()), [], True
    while len(steps) < 40 and (true := units(clauses, [])) is not None:
        if chance.random() < 0.2:
            clause = chance.choice(clauses)
            if sum(-literal not in true for literal in set(clause)) > 1:  # It is no reason.
                clauses.remove(clause)
                steps.append((True, clause[::-1]))
                continue
        lemma = [chance.choice((1, -1)) * chance.randint(1, 8) for _ in range(chance.randint(1, 3))]
        holds = redundant(clauses, lemma)
        if holds or chance.random() < seed % 2 / 4:
            sound &= holds
            clauses.append(lemma)
            steps.append((False, lemma))
    accepted = check_proof(formula, [binary(steps)]) is None
    if sound:
        assert accepted == (units(clauses, []) is None)
    assert not (accepted and satisfiable(formula.clauses()))


@seeded
@given(st.binary() | st.lists(st.sampled_from(b"ad\0\1\2\3\4\5\x80\xff 012-\nc")).map(bytes))
def test_no_bytes_refute_a_satisfiable_formula(proof):
    for opening in (b"", b"a"):
        assert check_proof(CNF([[1, 2], [-1, 2], [-1, -2]]), [opening + proof]) is not None
