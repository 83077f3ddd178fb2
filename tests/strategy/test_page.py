import re
import shlex
import sys

from tests.cli.support import ROOT, run

sys.path.insert(0, str(ROOT / "scripts"))

from write_strategy_tables import PAGE, refreshed

TEXT = PAGE.read_text(encoding="utf-8")


def test_the_tables_are_current():
    assert refreshed(TEXT) == TEXT, "run scripts/write_strategy_tables.py"
    assert refreshed(TEXT.replace("| `nodes` |", "| `stale` |")) == TEXT


def test_the_examples_run(monkeypatch):
    monkeypatch.chdir(ROOT)
    examples = re.findall(r"^    satcsp (.*)", TEXT, re.MULTILINE)
    assert [run(*shlex.split(example)).code for example in examples] == [10, 20, 0]
