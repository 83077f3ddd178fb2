"""Turns the stored results of a study into one page, and figures for a paper."""

import os
from pathlib import Path

from satcsp import InputError
from satcsp.generators.kind import unknown
from satcsp.lab import database, extras
from satcsp.lab.export import write_csv
from satcsp.lab.runs import MEASURES


def report(directory: str | os.PathLike[str], *, measure: str | None = None) -> Path:
    """Write `report.html`, `results.csv` and `plots/` from what has finished; return the page.

    `measure` is "seconds" or a counter such as "nodes", in place of the study's own.
    """
    extras.require("lab")
    if measure is not None and measure not in MEASURES:
        raise unknown("measure", measure, MEASURES)
    folder = Path(directory)
    with database.opened(folder) as stored:
        settings, rows = stored.settings(), stored.rows()
    if not rows:
        raise InputError("no run has finished yet", str(folder))
    write_csv(rows, folder)
    from satcsp.lab.reporting.page import write_page
    from satcsp.lab.reporting.results import Results

    return write_page(Results(settings, rows, measure or settings["measure"]), folder)
