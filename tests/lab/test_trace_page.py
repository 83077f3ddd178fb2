import shutil

import pytest

import satcsp
from satcsp.lab.trace.page import write_trace

QUEENS = satcsp.generate("queens", size=6)
FORMULA = satcsp.generate("ksat", variables=20, ratio=5, seed=1)
STEP_TO_THE_END = """() => {
  const forward = document.getElementById("forward");
  while (!forward.disabled) forward.click();
}"""


@pytest.fixture(scope="module")
def page():
    """One tab serves every test, because opening one costs more than most of them."""
    playwright = pytest.importorskip("playwright.sync_api")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("Chromium is not installed")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium).new_page()


@pytest.fixture
def show(page, tmp_path):
    """Opens a trace. The test fails if the page logs anything or asks for another file."""
    page.set_viewport_size({"width": 1366, "height": 768})
    path = tmp_path / "trace.html"
    complaints, requests = [], set()
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(error.stack))
    page.on("request", lambda request: requests.add(request.url))

    def show(problem, strategies, **options):
        write_trace(problem, strategies, path, **options)
        page.goto(path.as_uri())
        return page

    yield show
    page.goto("about:blank")
    assert complaints == []
    assert requests == {path.as_uri()}


def texts(page, selector):
    return [text.replace("\xa0", " ") for text in page.locator(selector).all_text_contents()]


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_keys_step_forward_and_back(show):
    page = show(QUEENS, "cbj")
    press(page, "ArrowRight", "ArrowRight", "ArrowRight")
    assert texts(page, ".sentence") == ["q2 = 1 fails: it conflicts with q1 = 1."]
    before = page.inner_html("main")
    press(page, "ArrowRight", "ArrowLeft")
    assert page.inner_html("main") == before
    press(page, "j")
    assert texts(page, ".sentence")[0].startswith("Backjump to")
    assert page.locator(".jump.latest").count() == 1
    assert texts(page, ".blame .chip") == texts(page, ".standing.blamed") != []
    press(page, "Shift+D")
    assert texts(page, ".sentence")[0].startswith("Dead-end")
    press(page, "End")
    stats = satcsp.solve(QUEENS, "cbj").stats
    counters = [stats.nodes, stats.checks, stats.dead_ends, stats.backjumps, 1]
    assert texts(page, ".counters b") == list(map(str, counters))
    assert texts(page, ".chip.decision") == ["2", "4", "6", "1", "3", "5"]
    press(page, "Home", "Space")
    page.get_by_text("Try q1").wait_for()


def test_side_by_side_shows_what_is_skipped(show):
    page = show(QUEENS, ["bt", "cbj"])
    left, right = (pane.bounding_box() for pane in page.locator(".pane").all())
    assert left["y"] == right["y"] and left["x"] + left["width"] <= right["x"]
    assert texts(page, ".note")[0] == "171 nodes in all. cbj skips 10."
    press(page, "j", "ArrowRight")
    assert texts(page, ".sentence")[1].startswith("Waiting.")
    skipped = texts(page, ".pane:first-child .node.unshared title")
    assert skipped == texts(page, ".pane:last-child .node.ghost title") != []
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_clauses_are_learned_and_forgotten(show):
    strategy = "relsat,store=relevance:1"
    page = show(FORMULA, strategy)
    press(page, "d", "ArrowRight")
    assert page.locator(".why .implies").count() > 2
    assert texts(page, ".nogood.fresh")[0] in texts(page, ".sentence")[0]
    press(page, "ArrowRight", "ArrowRight")
    assert any(text in texts(page, ".sentence")[0] for text in texts(page, ".nogood.dropped"))
    press(page, "End")
    stats = satcsp.solve(FORMULA, strategy).stats
    assert texts(page, ".store h3") == [f"Learned clauses: {stats.learned - stats.forgotten}"]


def test_names_stay_text(show):
    names = ["<b>x", "</script><b>", "<!--<script>", "=1+1", "/* data */\ud800"]
    csp = satcsp.CSP()
    for name in names:
        csp.add_variable(name, ["<b>", "&amp;"])
    csp.add_all_different(names[:3])
    page = show(csp, "cbj,learn=jumpback", title="</title><b>x")
    assert page.title().startswith("</title><b>x")
    assert texts(page, ".state th")[:4] == names[:4]
    press(page, "d", "ArrowRight")
    assert "</script><b> = &amp;" in texts(page, ".sentence")[0]
    assert page.locator("b").count() == page.locator(".counters b").count()


@pytest.mark.parametrize(
    ("problem", "ending"),
    [([], "1 solution"), ([[]], "no solution"), (satcsp.generate("queens", size=1), "1 solution")],
)
def test_searches_with_next_to_nothing_in_them(show, problem, ending):
    page = show(problem, ["bt", "auto"], all_solutions=True)
    page.evaluate(STEP_TO_THE_END)
    assert [ending in text for text in texts(page, ".sentence")] == [True, True]


@pytest.mark.parametrize(
    ("problem", "strategy"),
    [
        (satcsp.generate("ksat", variables=300, ratio=4.3), "sat-cbj-learn"),
        (satcsp.generate("colouring", vertices=300, edges=700), "fc-cbj,learn=jumpback"),
    ],
)
def test_a_large_search_draws_only_a_part(show, problem, strategy):
    page = show(problem, strategy)
    press(page, "End")
    assert "cut after 5,000 events" in texts(page, ".sentence")[0]
    press(page, "Shift+J")
    assert page.locator(".jump.latest").count() == 1
    assert page.locator("main *").count() < 4000
