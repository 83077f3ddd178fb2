"""From files to `Problem` and back, one module a format.

Each module is imported only when a file needs it: start-up is most of the time for a small file.
"""

from __future__ import annotations

from satcsp.formats.detection import detect
from satcsp.formats.source import Source
from satcsp.problem.errors import InputError, brief

TYPE_CHECKING = False
if TYPE_CHECKING:
    from satcsp.formats.source import Readable
    from satcsp.problem.problem import Problem

_READERS = {
    "cnf": "cnf",
    "json": "json_reader",
    "xcsp3": "xcsp3.reader",
    "xcsp2": "xcsp2",
}
FORMATS = tuple(_READERS)


def read(
    source: Readable,
    *,
    format: str | None = None,
    colors: int | None = None,
    relaxed: bool = False,
) -> Problem:
    """Read a path, "-" for standard input, or an open file.

    The content tells the compression, and the format unless `format` names one of `FORMATS`.
    A graph needs `colors`. `relaxed` accepts a DIMACS file that is shorter than its header says.
    """
    chosen = None if format is None else _format_named(format, FORMATS)
    with Source(source, colors=colors, relaxed=relaxed) as opened:
        if opened.is_blank():
            raise InputError("the file is empty")
        module = f"{__name__}.{_READERS[chosen or detect(opened)]}"
        problem: Problem = __import__(module, fromlist=["read"]).read(opened)
    return problem


def read_text(source: Readable) -> str:
    """The text of any file, decompressed and decoded as `read` does it."""
    with Source(source) as opened:
        text = opened.text()
    return text


def _format_named(name: str, choices: tuple[str, ...]) -> str:
    lowered = str(name).lower()
    lowered = "cnf" if lowered == "dimacs" else lowered
    if lowered not in choices:
        raise InputError(f"the format {brief(name)} is none of {', '.join(choices)}")
    return lowered
