import csv
import shutil
import sqlite3
from contextlib import closing
from math import inf
from pathlib import Path

import pytest

import satcsp
from satcsp import InputError, lab

pytest.importorskip("matplotlib")

from satcsp.lab.reporting import statistics, tables
from satcsp.lab.reporting.drawing import Scale
from satcsp.lab.reporting.results import Results

STORED = Path(__file__).parent / "format-1"
MARKUP = "<b>x $\\oops$ <script>alert(1)"


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hostile")
    satcsp.write(satcsp.generate("pigeonhole", holes=6), folder / "=1+1", "cnf")
    study = {
        "title": "</title><b>x",
        "instances": "=1+1",
        "strategies": {MARKUP: "bt", "@SUM(1)": "fc"},
        "node-limit": 500,
        "measure": "nodes",
        "generate": {"name": "<b>x", "kind": "queens", "size": [3, 4]},
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        lab.experiment(study, folder, jobs=1)
    return folder


def csv_rows(folder):
    with open(folder / "results.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_a_formula_stays_text_in_the_csv_file(hostile):
    rows = csv_rows(hostile)
    assert {row["instance"] for row in rows} == {"'=1+1", "<b>x size=3", "<b>x size=4"}
    assert {row["strategy"] for row in rows} == {MARKUP, "'@SUM(1)"}


def test_each_plot_is_saved_twice(hostile):
    for name in ("cactus-1", "scatter-1", "sweep-1"):
        assert (hostile / "plots" / f"{name}.pdf").read_bytes().startswith(b"%PDF")
        assert b"<svg" in (hostile / "plots" / f"{name}.svg").read_bytes()


def test_the_page_works_offline_in_a_browser(hostile, tmp_path):
    api = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("there is no chromium")
    alone = Path(shutil.copy(hostile / "report.html", tmp_path)).as_uri()
    complaints, requests = [], []
    with api.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=chromium).new_page(offline=True)
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(error))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(alone)
        assert page.title() == page.inner_text("h1") == "</title><b>x"
        assert page.locator("b, script").count() == 0
        for text in (MARKUP, "=1+1", "virtual best", "node-limit"):
            assert text in page.inner_text("body")
        assert page.evaluate("[...document.images].map(i => i.naturalWidth > 0)") == [True] * 3
        for width in (1366, 375):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert (complaints, requests) == ([], [alone])


def test_format_version_1_still_opens(tmp_path):
    shutil.copy(STORED / "results.sqlite", tmp_path)
    page = lab.report(tmp_path).read_text(encoding="utf-8")
    assert "Learning and jumping" in page
    assert [row["nodes"] for row in csv_rows(tmp_path)] == ["894", "812"]
    assert lab.experiment(STORED / "study.toml", tmp_path, report=False).performed == 0


def test_another_file_or_a_later_format_is_refused(tmp_path):
    with pytest.raises(InputError, match="run satcsp experiment"):
        lab.report(tmp_path)
    (tmp_path / "results.sqlite").write_text("some notes of mine")
    with pytest.raises(InputError, match="not a database"):
        lab.report(tmp_path)
    with closing(sqlite3.connect(shutil.copy(STORED / "results.sqlite", tmp_path))) as connection:
        connection.execute("PRAGMA user_version = 2")
    with pytest.raises(InputError, match="version 2"):
        lab.report(tmp_path)


def results_of(**endings):
    """An ending is the seconds of a SAT answer, or another status."""
    rows = [
        {"instance": str(index), "strategy": name, "seed": 0, "time_limit": 10, "family": ""}
        | {"parameters": {}, "status": ending, "seconds": 0.5}
        | ({} if isinstance(ending, str) else {"status": "SAT", "seconds": ending, "solutions": 1})
        for name, own in endings.items()
        for index, ending in enumerate(own)
    ]
    return Results({"strategies": list(endings)}, rows, "seconds")


def test_standings_charge_time_outs_and_refuted_answers():
    table = tables.standings(results_of(a=[1, 3, "TIMEOUT"], b=[2, "UNSAT", 5]))
    assert table[0][-2:] == ["time-outs", "wrong"]
    assert table[1:] == [
        ["a", "2 of 3", "8", "3", "–", "2", "0", "1", "0"],
        ["b", "2 of 3", "9", "5", "–", "2", "0", "0", "1"],
        ["virtual best", "3 of 3", "3", "3", "3", "3", "0", "0", "0"],
    ]


def test_a_bound_in_a_name_is_a_sweep():
    (sweep,) = results_of(**{"size:2": [1], "size:10": [2], "all": [3]}).sweeps()
    assert (list(sweep.lines["size:I"]), list(sweep.levels)) == ([2, 10], ["all"])


def test_the_sign_test_counts_instances_and_corrects_for_many_pairs():
    costs = {
        name: {(str(instance), seed): cost for instance in range(6) for seed in range(5)}
        for name, cost in {"slow": 6, "fast": 2, "never": inf}.items()
    }
    first, second, _ = statistics.comparisons(costs)
    assert (first.better, first.wins, first.losses, first.ratio) == ("fast", 6, 0, 3)
    assert (first.p, first.adjusted) == pytest.approx((2 / 64, 3 * 2 / 64))
    assert (second.worse, second.wins, second.ratio) == ("never", 6, None)


def test_unsolved_runs_stay_in_medians_and_on_the_axes():
    assert statistics.median_interval([1, 2, 3, inf, inf]) == (3, 1, inf)
    middle, low, high = statistics.median_interval(range(101))
    assert 38 <= low <= 42 < middle < 58 <= high <= 62
    zero, least, most, unsolved = Scale([0, 1, 50, inf]).place([0, 1, 50, inf])
    assert 0 < zero < least < most < unsolved < inf
