"""Rewrite the tables of docs/strategies.md from the declarations of the options and counters."""

import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

sys.path.insert(1, str(Path(__file__).resolve().parents[1]))  # A checkout needs no installing.

from satcsp.solver.result import COUNTERS
from satcsp.strategy.options import ARGUMENTS, PARTS, PRESETS, SWITCHES

PAGE = Path(__file__).resolve().parents[1] / "docs" / "strategies.md"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def presets() -> str:
    rows = []
    for name, (changes, summary) in PRESETS.items():
        parts = " ".join(f"`{each}`" for each in changes.split(",") if each)
        rows.append([f"`{name}`", summary, "see below" if name == "auto" else parts or "none"])
    return table(["Preset", "What it is", "Changes from `bt`"], rows)


def choice(form: str, summary: str) -> list[str]:
    """An argument's default is shown where it could be written, not where it stands for none."""
    least, default = ARGUMENTS.get(form.removesuffix("[:I]"), (1, 0))
    shown = form.endswith("[:I]") and default >= least
    return [f"`{form}`", summary + (f" I defaults to {default}." if shown else "")]


def parts() -> str:
    return "\n".join(
        f"### `{part.name}`\n\n{part.summary}\n\n"
        + table(["Choice", "What it does"], [choice(*each) for each in part.choices.items()])
        for part in PARTS
    )


def switches() -> str:
    rows = [[f"`{switch.name}`", switch.default, switch.summary] for switch in SWITCHES]
    return table(["Switch", "Default", "What it does"], rows)


def counters() -> str:
    return table(["Counter", "Meaning"], [[f"`{name}`", text] for name, text in COUNTERS.items()])


def refreshed(page: str) -> str:
    """Each table stands between `<!-- name -->` and `<!-- end -->`."""
    for write in (presets, parts, switches, counters):
        marked = re.search(rf"<!-- {write.__name__} -->\n(.*?)<!-- end -->", page, re.DOTALL)
        if marked is None:
            raise ValueError(f"the page has no place for the {write.__name__}")
        page = f"{page[: marked.start(1)]}\n{write()}\n{page[marked.end(1) :]}"
    return page


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
