"""Puts the tables and figures into `report.html`, which needs no script and no other file."""

import re
from base64 import b64encode
from contextlib import suppress
from itertools import combinations, islice
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from matplotlib.figure import Figure

from satcsp import InputError
from satcsp.formats.output import replacing
from satcsp.lab.reporting import drawing, plots, statistics, tables
from satcsp.lab.reporting.results import Results

MOST_SWEEPS = 24
MOST_SCATTERS = 6
MOST_ROWS = 200
_OUR_PLOTS = re.compile(r"(cactus|scatter|sweep|learning)-[0-9]+\.(svg|pdf)")


class Gallery:
    """Saves figures, and describes them to the page. No file is named after a user's text."""

    def __init__(self, folder: Path) -> None:
        try:
            folder.mkdir(exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make the folder: {error.strerror}", str(folder)) from None
        self._folder = folder
        self._written: set[str] = set()
        self.figures: dict[str, list[dict[str, str]]] = {}

    def add(self, kind: str, figure: Figure, caption: str) -> None:
        same = self.figures.setdefault(kind, [])
        name = f"{kind}-{len(same) + 1}"
        files = drawing.rendered(figure)
        for format, content in files.items():
            with replacing(self._folder / f"{name}.{format}") as file:
                file.write(content)
            self._written.add(f"{name}.{format}")
        same.append({"name": name, "caption": caption, "svg": b64encode(files["svg"]).decode()})

    def remove_stale(self) -> None:
        for path in self._folder.iterdir():
            if _OUR_PLOTS.fullmatch(path.name) and path.name not in self._written:
                with suppress(OSError):
                    path.unlink()


def write_page(results: Results, directory: Path) -> Path:
    ranked = [name for name in tables.ranking(results) if name in results.measured]
    sweeps = sum(1 for _ in results.sweeps())
    gallery = Gallery(directory / "plots")
    with drawing.styled():
        _draw(results, ranked, gallery)
    compared = statistics.comparisons({name: results.costs(name) for name in ranked})
    neighbours = [
        each for each in compared if abs(ranked.index(each.better) - ranked.index(each.worse)) == 1
    ]
    environment = Environment(
        loader=PackageLoader("satcsp.lab.reporting", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    environment.filters["number"] = tables.number
    page = environment.get_template("report.html").render(
        results=results,
        settings=results.settings,
        tables=tables,
        figures=gallery.figures,
        sweeps_left_out=max(0, sweeps - MOST_SWEEPS),
        compared=compared,
        neighbours=neighbours if len(ranked) > 4 else compared,
        most_rows=MOST_ROWS,
        distinct=lambda column: list(dict.fromkeys(row[column] for row in results.rows)),
    )
    with replacing(directory / "report.html") as file:
        file.write(page.encode())
    gallery.remove_stale()
    return directory / "report.html"


def _draw(results: Results, ranked: list[str], gallery: Gallery) -> None:
    if ranked:
        caption = "Each strategy's solved runs, cheapest first. Lower and longer is better."
        gallery.add("cactus", plots.cactus(results), caption)
    for sweep in islice(results.sweeps(), MOST_SWEEPS):
        caption = f"{sweep.title}, along {sweep.parameter}."
        gallery.add("sweep", plots.medians(results, sweep), caption)
    for first, second in islice(combinations(ranked, 2), MOST_SCATTERS):
        caption = f"Above the diagonal, {first} is cheaper than {second}."
        gallery.add("scatter", plots.scatter(results, first, second), caption)
    for quantity in tables.LEARNING:
        if samples := tables.learning_samples(results, quantity):
            caption = f"{quantity.capitalize()}: the median, the middle half and the range of runs."
            gallery.add("learning", plots.spreads(samples, quantity), caption)
