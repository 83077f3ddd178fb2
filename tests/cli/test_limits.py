"""Small files that ask for too much, under a cap on memory and CPU time."""

import gzip
import sys

import pytest

from tests.cli.support import ADDERS, ZEBRA, spawn
from tests.formats.support import xcsp3

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's resource limits")


def capped(megabytes):
    def apply():
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (megabytes * 2**20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    return apply


def bomb(opening, filling):
    """An archive of four gigabytes."""
    return gzip.compress(opening) + gzip.compress(filling * 2**20) * 4096


def array(size, domain="0 1"):
    return f'<array id="x" size="{size}"> {domain} </array>'


ELEMENT = "<element><list>x[]</list><index>x[0]</index><value>x[1]</value></element>"
ENTITIES = '<!DOCTYPE instance [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><instance>&b;</instance>'
TOO_LARGE = {
    "declared Booleans": ("p cnf 2000000000 1\n1 0\n", "50,000,000"),
    "a literal": ("p cnf 1 1\n2000000000 0\n", "50,000,000"),
    "vertices": ("p edge 2000000000 0\n", "5,000,000 variables"),
    "a Model RB variable": ("0 900000000: (0 0)\n", "5,000,000 variables"),
    "St Andrews variables": ("// many\n900000000\n0, 1\n", "5,000,000 variables"),
    "a wcsp domain": ("wide 1 900000000 0 1\n900000000\n", "1,000,000 values"),
    "an array": (xcsp3("", array("[100000][100000]")), "5,000,000 variables"),
    "a domain": (xcsp3("", array("[1]", "0..900000000")), "1,000,000 values"),
    "all domains": (xcsp3("", array("[1000000]", "0..999999")), "50,000,000 values"),
    "a value": (xcsp3("", array("[1]", "4000000000")), "1,073,741,823"),
    "arithmetic": (xcsp3("<intension>eq(pow(x[0],99999),1)</intension>"), "64 bits"),
    "depth": (xcsp3(f"<intension>{'not(' * 10**5}x[0]{')' * 10**5}</intension>"), "10,000 deep"),
    "constraints": (xcsp3("<channel>x[]</channel>", array("[9000]")), "20,000,000 constraints"),
    "table cells": (xcsp3(ELEMENT, array("[9000]")), "200,000,000 cells"),
    "a compact list": (xcsp3("<allEqual>1x900000000</allEqual>"), "100,000,000 items"),
    "entities": (ENTITIES, "entities"),
    "JSON nesting": ('{"domains": ' + "[" * 10**6 + "]" * 10**6 + "}", "nested"),
    "spaces": (bomb(b"", b" "), "do not show"),
    "a first comment": (bomb(b"c", b"a"), "do not show"),
    "a later comment": (bomb(b"p cnf 1 1\nc", b"a"), "a line is longer"),
}


@pytest.mark.parametrize("name", TOO_LARGE)
def test_a_refusal_needs_little_memory(tmp_path, name):
    content, cause = TOO_LARGE[name]
    (file := tmp_path / "large").write_bytes(content.encode() if type(content) is str else content)
    outcome = spawn(file, "--colors", 2, preexec_fn=capped(250))
    assert (outcome.code, outcome.out) == (1, "s UNSUPPORTED\n")
    assert cause in outcome.error and outcome.error.count("\n") == 1


@pytest.mark.parametrize(
    ("gaps", "domain", "cause"),
    [(1, "0..20000", "200,000,000 literals"), (300, "0..2000", "1,000,000,000 pairs")],
)
def test_an_encoding_is_refused_with_little_memory(tmp_path, gaps, domain, cause):
    apart = (f"<intension>ne(add(x[0],{gap}),x[1])</intension>" for gap in range(gaps))
    problem = xcsp3("".join(apart), array("[2]", domain))
    target = tmp_path / "large.cnf"
    outcome = spawn("convert", "-", target, given=problem.encode(), preexec_fn=capped(250))
    assert (outcome.code, cause in outcome.error) == (1, True)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("file", "answer"), [(ADDERS, 20), (ZEBRA, 10)])
def test_running_out_of_memory_is_no_crash(tmp_path, file, answer):
    """A million unused variables make the engine's own arrays what fails."""
    text = file.read_text().replace("</variables>", array("[20]", "1..50000") + "</variables>")
    lines = [f"p cnf 1000000 {at.split()[3]}" if at[:2] == "p " else at for at in text.split("\n")]
    (large := tmp_path / "large").write_text("\n".join(lines))
    codes = set()
    for megabytes in (20, 30, 45, 65, 100):
        outcome = spawn(large, "-q", preexec_fn=capped(megabytes))
        assert outcome.code in (0, answer) or outcome.error == "satcsp: out of memory\n"
        codes.add(outcome.code)
    assert 0 in codes
