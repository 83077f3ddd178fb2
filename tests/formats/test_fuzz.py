"""Damaged files: a reader either gives a valid problem or raises `InputError`."""

import io
import os
import re
import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from satcsp.formats import FORMATS, read
from satcsp.formats.solutions import check_solution
from satcsp.problem.errors import InputError
from tests.formats.strategies import seeded
from tests.formats.support import ROOT, SAMPLES, xcsp3
from tests.formats.test_other_readers import plain
from tests.formats.test_solutions import FORMULA, GRID, element
from tests.formats.test_xcsp3 import MEANINGS

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "80"))
OBJECTS = plain(
    {"scope": [0, 1], "forbidden": [[1, "*"]], "wildcard": "*"},
    {"scope": [1, 0], "expression": "in(%0,set(%1,$0))", "values": [1]},
    {"scope": [0, 1], "sum": [1, 2], "within": [None, 4]},
    {"scope": [0, 1], "all-different": True, "except": [2]},
    names=["a", ["b", 1]],
)
SEEDS = {
    "cnf": ["c ind 1 0\np cnf 3 2\n1 -2 0\nc p show 2 0\n2 3 0\n%\n0\n"],
    "objects": [OBJECTS],
    "constraints": [xcsp3(constraint) for constraint, _ in MEANINGS],
    "arrays": [
        xcsp3(
            "<allDifferent><matrix>x[][]</matrix></allDifferent>",
            '<array id="x" size="[2][2]" type="symbolic"><domain for="x[0][]">a b</domain>'
            '<domain for="others">b</domain></array>'
            '<array id="y" as="x"/><var id="z" as="y[0][0]"/>',
        )
    ],
    **{name: [(ROOT / name).read_text()] for name in SAMPLES},
}
JUNK = [
    *"0 1 -1 7 99999999999999999999 1.5 ² * % %0 %...".split(),
    *".. x[] [ ] [] {} ( ) , : | null true c p".split(),
    *("", " ", "\n", '"', "<a/>", "\x1c", "\x01", "\u2028", "é", "9" * 5000),
]


@st.composite
def damaged(draw, seeds):
    tokens = re.findall(r"</?\w+>|\w+|.", draw(st.sampled_from(seeds)), re.DOTALL)
    # Damage to a tag only ever tests the XML parser.
    places = [at for at, token in enumerate(tokens) if not token.startswith(("<", ">"))]
    chance = draw(st.randoms(use_true_random=True))
    for _ in range(chance.randint(1, 3)):
        at = chance.choice(places)
        tokens[at] = chance.choice(["", tokens[at]]) + chance.choice(chance.choice([JUNK, tokens]))
    return "".join(tokens).encode()


def assert_read_or_refused(source, **options):
    try:
        problem = read(source, colors=2, **options)
    except InputError as error:
        assert error.file and "\n" not in str(error)
        return
    for scope, _ in problem.constraints:
        assert len(set(scope)) == len(scope)
        assert all(0 <= variable < problem.variable_count for variable in scope)
    assert all(
        0 < abs(each) <= problem.variable_count for clause in problem.clauses() for each in clause
    )


@pytest.mark.parametrize("name", SEEDS)
def test_damaged_files(name, tmp_path):
    folder = shutil.copytree(ROOT / "examples" / "rlfap", tmp_path / "files")
    path = folder / os.path.basename(name)

    @seeded(EXAMPLES)
    @given(damaged(SEEDS[name]))
    def run(content):
        path.write_bytes(content)
        assert_read_or_refused(path)

    run()


@seeded(EXAMPLES)
@given(st.binary(max_size=20) | damaged(SEEDS["cnf"]), st.sampled_from(FORMATS))
def test_files_of_the_wrong_format(content, format):
    assert_read_or_refused(io.BytesIO(content), format=format)


@seeded(EXAMPLES)
@given(damaged(["s SATISFIABLE\nv 1 -2 0", element("x[][]", "2 1 *x2"), '{"solution": [1, -2]}']))
def test_damaged_outputs(content):
    for problem in (FORMULA, GRID):
        fault = check_solution(problem, io.BytesIO(content))
        assert fault is None or (fault and "\n" not in fault)
