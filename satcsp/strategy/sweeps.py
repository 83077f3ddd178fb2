"""Braces in a strategy stand for several: `store=size:{2,3}`."""

import re
from itertools import product

from satcsp.problem.errors import brief
from satcsp.strategy.strategy import StrategyError

MOST_STRATEGIES = 10_000


def expand(text: str) -> list[str]:
    """Every combination of the choices in braces. `{2..5}` is a range, ends included."""
    pieces = re.split(r"\{([^{}]*)\}", text)
    if any(brace in piece for piece in pieces[::2] for brace in "{}"):
        raise StrategyError(f"the braces of {brief(text)} do not match")
    choices = [_choices(piece) if index % 2 else [piece] for index, piece in enumerate(pieces)]
    expanded = []
    for combination in product(*choices):
        expanded.append("".join(combination))
        if len(expanded) > MOST_STRATEGIES:
            raise StrategyError(
                f"{brief(text)} stands for more than {MOST_STRATEGIES:,} strategies"
            )
    return expanded


def _choices(listed: str) -> list[str]:
    if ends := re.fullmatch(r"\s*([0-9]{1,9})\.\.([0-9]{1,9})\s*", listed):
        low, high = sorted(map(int, ends.groups()))
        return [str(number) for number in range(low, high + 1)[: MOST_STRATEGIES + 1]]
    return [choice.strip() for choice in listed.split(",")]
