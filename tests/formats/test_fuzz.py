"""A little damage for each reader. `scripts/fuzz` does far more."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from satcsp.formats import FORMATS
from tests.formats.strategies import seeded
from tests.fuzz_targets import JUNK, TARGETS, check_format


@st.composite
def damaged(draw, seeds):
    tokens = re.findall(rb"</?\w+>|\w+|.", draw(st.sampled_from(seeds)), re.DOTALL)
    # Damage to a tag only ever tests the XML parser.
    places = [at for at, token in enumerate(tokens) if not token.startswith((b"<", b">"))]
    chance = draw(st.randoms(use_true_random=True))
    for _ in range(chance.randint(1, 3)):
        at = chance.choice(places)
        added = chance.choice([chance.choice(JUNK).encode(), chance.choice(tokens)])
        tokens[at] = chance.choice([b"", tokens[at]]) + added
    return b"".join(tokens)


@pytest.mark.parametrize("name", TARGETS)
def test_damaged_files(name):
    @seeded(100)
    @given(damaged(TARGETS[name].seeds))
    def run(content):
        TARGETS[name].check(content)

    run()


@pytest.mark.parametrize("name", [*FORMATS, "detection"])
def test_the_seeds_are_sound(name):
    assert all(TARGETS[name].check(seed) for seed in TARGETS[name].seeds)


@seeded(80)
@given(st.binary(max_size=20) | damaged(TARGETS["cnf"].seeds), st.sampled_from(FORMATS))
def test_files_of_the_wrong_format(content, format):
    check_format(format, content)
