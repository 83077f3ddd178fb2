import sys
from pathlib import Path

import pytest

pytest.importorskip("resource")
sys.path.insert(0, str(Path(__file__).parents[2] / "scripts"))

import benchmark_classic
import textbook

SMALL = ["--size", "6", "--repeats", "1"]


def test_the_plain_versions_make_our_nodes_and_checks(capsys):
    assert benchmark_classic.main(SMALL) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines() if "plain" in line]
    assert [[row[0], *row[3:6]] for row in rows] == [
        ["bt", "4", "894", "2,016"],
        ["cbj", "4", "812", "1,828"],
        ["fc-cbj", "4", "129", "962"],
    ]


def test_a_rival_that_does_other_work_is_reported(monkeypatch, capsys):
    monkeypatch.setitem(textbook.ALGORITHMS, "cbj", textbook.Backtracking)
    assert benchmark_classic.main(SMALL) == 1
    assert "cbj gives (4, 812, 1828), but plain Python (4, 894, 2016)" in capsys.readouterr().err
