"""The quick public instances get their manifests' answers. `scripts/check_corpus.py` does all."""

import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parents[1] / "scripts"))

import check_corpus
from check_corpus import RIGHT, claims, verdict

QUICK_SECONDS = 0.1
CONFLICTS = 1_000_000  # Far more than any needs, so that a fault fails rather than hangs.


def is_quick(claim):
    if claim.colors is not None:  # One colour too few is often a pigeonhole problem.
        return claim.path.stat().st_size < 4000 and (claim.answer == "SAT" or claim.colors < 5)
    return claim.name.startswith("odd") or (claim.peer_seconds or 0) <= QUICK_SECONDS


@pytest.mark.parametrize("folder", ["odd", "classic", "xcsp3", "xcsp2", "text"])
def test_answers_and_counts(shared, folder):
    chosen = [each for each in claims(shared / "corpus") if each.path.parent.name == folder]
    found = {
        each.name: verdict(each, conflict_limit=CONFLICTS) for each in filter(is_quick, chosen)
    }
    assert len(found) > 10
    assert {name: said for name, said in found.items() if said != RIGHT} == {}


@pytest.mark.parametrize("strategy", ["sat-cbj-learn", "relsat"])
def test_the_two_formulas_of_dechters_comparison(shared, strategy):
    names = "ssa7552-038.cnf.xz", "ssa7552-158.cnf.xz"
    chosen = [each for each in claims(shared / "corpus") if each.path.name in names]
    assert [verdict(each, strategy, node_limit=200_000) for each in chosen] == [RIGHT, RIGHT]


@pytest.mark.parametrize(
    ("row", "code", "said"),
    [
        ("SAT\t3", 0, "right"),
        ("SAT\t4", 1, "3 solutions, not 4"),
        ("UNSAT\t0", 1, "SAT, not UNSAT"),
        ("REFUSE\t", 1, "read, but should be refused"),
    ],
)
def test_the_script_notices_a_difference(tmp_path, capsys, row, code, said):
    (tmp_path / "one.cnf").write_text("p cnf 2 1\n1 2 0\n")
    (tmp_path / "manifest.tsv").write_text(f"file\tanswer\tsolutions\none.cnf\t{row}\n")
    assert check_corpus.main([str(tmp_path)]) == code
    assert f"one.cnf: {said}\n" in capsys.readouterr().out
