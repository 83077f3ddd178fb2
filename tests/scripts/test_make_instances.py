import subprocess
import sys
from pathlib import Path

import pytest
from pysat.formula import CNF

sys.path.insert(0, str(Path(__file__).parents[2] / "scripts"))

import make_instances
from families import cnf, csp
from racing.contestants import contestant
from racing.instances import find_instances
from racing.processes import BenchmarkError

import satcsp


def test_random_instances_depend_on_the_seed_alone(tmp_path):
    texts = []
    for seed in ("1", "1", "2"):
        make_instances.main([str(tmp_path), "random", "--seed", seed])
        texts.append((tmp_path / "random-1.cnf").read_text())
    assert texts[0] == texts[1] != texts[2]
    formula = CNF(from_string=texts[0])
    assert (formula.nv, len(formula.clauses)) == (250, 1065)
    assert texts[2] != (tmp_path / "random-2.cnf").read_text()


def test_crafted_graphs_are_seeded(tmp_path):
    pytest.importorskip("cnfgen")
    formulas = []
    for seed in (5, 5, 6):
        cnf.write_crafted(tmp_path / "graph", seed, "kcolor 3 gnm 20 30")
        formulas.append(CNF(from_file=tmp_path / "graph").clauses)
    assert formulas[0] == formulas[1] != formulas[2]
    # A vertex has one of three colours and no two, and an edge forbids each colour at both ends.
    assert len(formulas[0]) == 20 * (1 + 3) + 30 * 3


@pytest.mark.parametrize(
    ("family", "size", "answer"),
    [
        ("quasigroup", (6, 15, 1), "SATISFIABLE"),
        ("radio-links", (18, 44, 14), "SATISFIABLE"),
        ("radio-links", (18, 44, 200), "UNSATISFIABLE"),
        ("knights", (5, 6), "SATISFIABLE"),
        ("knights", (5, 5), "UNSATISFIABLE"),
        ("queens-knights", (5, 1), "UNSATISFIABLE"),
        ("haystacks", (4,), "UNSATISFIABLE"),
        ("black-hole", (3,), "SATISFIABLE"),
        ("composed", (25, 1, 25), "UNSATISFIABLE"),
        ("ehi", (20, 30), "UNSATISFIABLE"),
        ("roommates", (2,), "SATISFIABLE"),
        ("open-shop", (3, 150), "SATISFIABLE"),
        ("open-shop", (3, 99), "UNSATISFIABLE"),
    ],
)
def test_families_have_the_answers_that_they_are_built_for(family, size, answer, tmp_path):
    try:
        cosoco = contestant("cosoco", 1, 1000)
    except BenchmarkError:
        pytest.skip("cosoco is not installed")
    path = tmp_path / "instance.xml"
    path.write_text(csp.FAMILIES[family][0](1, *size).text())
    done = subprocess.run(cosoco.command(str(path), 0), capture_output=True, text=True, timeout=30)
    assert f"s {answer}" in done.stdout


def test_dense_tables_are_as_tight_as_the_competitions():
    tables = csp.dense(0, 23).groups
    assert len(tables) == 253
    assert {table.count("(") for table in tables} == {131}


def test_a_counter_goes_bad_in_its_fourth_step(tmp_path):
    # Two latches count 0, 1, 2, 3. Nodes 3 to 5 make their XOR, and the bad node 3 is their AND.
    gates = [(6, 4, 2), (8, 5, 3), (10, 9, 7)]
    deltas = bytes(delta for gate, a, b in gates for delta in (gate - a, a - b))
    (tmp_path / "counter.aig").write_bytes(b"aig 5 0 2 1 3\n3\n10\n6\n" + deltas)
    manifest = tmp_path / "circuits.tsv"
    rows = ["file\tfamily\tsteps\tanswer", "counter.aig\tc\t3\tUNSAT", "counter.aig\tc\t4\tSAT"]
    manifest.write_text("\n".join(rows))
    make_instances.main([str(tmp_path / "out"), "circuits", "--manifest", str(manifest)])
    made = find_instances([tmp_path / "out"], None)
    assert [(each.family, each.answer) for each in made] == [("c", "UNSAT"), ("c", "SAT")]
    assert [str(satcsp.solve(satcsp.read(each.path)).status) for each in made] == ["UNSAT", "SAT"]
