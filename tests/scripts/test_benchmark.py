import lzma
import shutil
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parents[2] / "scripts"))

import benchmark
from racing import race, report, results
from racing.contestants import Contestant, find_program
from racing.instances import find_instances, prepare
from racing.processes import BenchmarkError, Limits, measure

SATISFIABLE = "p cnf 2 2\n1 0\n-1 2\n 0\n"
UNSATISFIABLE = "p cnf 1 2\n1 0\n-1 0\n%\n0\n"
HONEST = "print('s SATISFIABLE\\nv 1 2 0' if 'yes' in sys.argv[1] else 's UNSATISFIABLE')"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Two instances, and a checker that knows the only model of the satisfiable one."""
    (tmp_path / "set").mkdir()
    (tmp_path / "set" / "yes-1.cnf.xz").write_bytes(lzma.compress(SATISFIABLE.encode()))
    (tmp_path / "set" / "no-1.cnf").write_text(UNSATISFIABLE)
    check = "import sys; print('' if 'v 1 2 0' in open(sys.argv[2]).read() else 'it is false')"
    monkeypatch.setattr(race, "CHECK", check)
    return tmp_path / "set"


@pytest.fixture
def enter(folder, monkeypatch):
    def run(programs, *options):
        def scripted(name, *_):
            code = f"import sys; {programs[name]}"
            return Contestant(name, ("CNF",), lambda file, _: [sys.executable, "-c", code, file])

        monkeypatch.setattr(benchmark, "contestant", scripted)
        solvers = [f"--solver={name}" for name in programs]
        return benchmark.main([str(folder), *solvers, *map(str, options)])

    return run


def run(instance, solver, cpu, status="SAT", seed=0):
    return results.Run(instance, "CNF", "f", solver, seed, status, "", cpu, 2 * cpu, 5, 10, "")


def test_scores_and_ratios():
    runs = [run("a", "satcsp", 0.01), run("b", "satcsp", 10, "TIMEOUT"), run("c", "satcsp", 1)]
    runs += [run("a", "peer", 1), run("b", "peer", 2), run("b", "peer", 8, seed=1)]
    table = report.table("CNF", runs, wall=False, floor=0.2)
    assert "2 instances" in table
    assert "1 more" in table
    assert "| satcsp | 1 | 0 | 20.01 | 3.34 | 2.000 | 1.00 | 5 |" in table
    assert "| peer | 2 | 0 | 6.00 | 1.00 | 2.000 | 1.00 | 5 |" in table
    assert "| peer | 1.5 | 0 | 14.00 |" in report.table("CNF", runs, wall=True, floor=0)


@pytest.mark.parametrize(
    ("lie", "reason"),
    [("s UNSATISFIABLE", "peer found a solution"), ("s SATISFIABLE\\nv -1 0", "it is false")],
)
def test_our_wrong_answer_is_loud_and_fails(enter, capsys, lie, reason):
    assert enter({"satcsp": f"print('{lie}')", "peer": HONEST}) == 1
    printed = capsys.readouterr()
    assert "WRONG" in printed.out
    assert reason in printed.err


def test_a_peer_that_contradicts_the_manifest_does_not_fail_us(enter, folder, capsys):
    (folder.parent / "manifest.tsv").write_text("file\tanswer\nset/yes-1.cnf.xz\tSAT\n")
    assert enter({"peer": "print('s UNSATISFIABLE')"}) == 0
    printed = capsys.readouterr()
    assert "| peer | 1 | 1 |" in printed.out
    assert "the manifest says SAT" in printed.err


def test_a_broken_checker_or_solver_is_not_passed_over(enter, monkeypatch, capsys):
    monkeypatch.setattr(race, "CHECK", "raise SystemExit('cannot read')")
    assert enter({"satcsp": HONEST, "peer": "print('s UNSATISFIABLE'); sys.exit('crash')"}) == 1
    printed = capsys.readouterr()
    assert "UNCHECKED ANSWER SAT: cannot read" in printed.err
    assert "ERROR: exit code 1: crash" in printed.err
    assert "| peer | 0 | 0 |" in printed.out


def test_saved_halves_join_up(enter, tmp_path, capsys):
    saved = tmp_path / "results.csv"
    for half in ("tuning", "confirming"):
        assert enter({"peer": HONEST}, "--half", half, "--seeds", "1,2", "--save", saved) == 0
    assert [(each.status, each.seed) for each in results.load(saved)] == [
        (status, seed) for status in ("UNSAT", "SAT") for seed in (1, 2)
    ]
    capsys.readouterr()
    assert enter({"satcsp": HONEST}, "--load", saved, "--by-family") == 0
    printed = capsys.readouterr().out
    assert all(part in printed for part in ("| peer | 2 |", "| satcsp | 2 |", "yes (CNF): 1 "))


def test_a_family_is_never_split_between_the_halves():
    families = {"x/a-1": "a", "x/a-2": "a", "x/b-1": "b", "x/c-1": "c", "y/b-1": "b"}
    assert benchmark.half_of(families, "tuning") == {"x/a-1", "x/a-2", "x/c-1", "y/b-1"}
    assert benchmark.half_of(families, "confirming") == {"x/b-1"}


def test_the_plot_names_each_solver(tmp_path):
    pytest.importorskip("matplotlib")
    results.append(tmp_path / "r.csv", run("a", "some-peer", 1))
    assert benchmark.main([f"--load={tmp_path}/r.csv", f"--plot={tmp_path}/cactus.svg"]) == 0
    assert "some-peer" in (tmp_path / "cactus.svg").read_text()


def test_limits_are_enforced(tmp_path):
    def python(code, limits):
        return measure([sys.executable, "-c", code], tmp_path / "out", limits)

    assert python("import time; time.sleep(60)", Limits(0.1, None, wall=True)).wall < 5
    assert 0.5 < python("while True: pass", Limits(1, None)).cpu < 1.5
    if sys.platform == "linux":
        assert python("bytearray(400 << 20)", Limits(9, 200)).complaint == "MemoryError"


@pytest.mark.parametrize("name", ["kissat", "cadical", "minisat", "pysat:cadical195"])
def test_real_peers(name, folder, capsys):
    code = benchmark.main([str(folder), "--solver", name])
    printed = capsys.readouterr()
    if code == 2 and "cannot find" in printed.err:
        pytest.skip(f"{name} is not installed")
    assert f"| {name} | 2 | 0 |" in printed.out


def test_a_model_file_gains_the_unused_variables(tmp_path):
    model, formula, output = (tmp_path / name for name in "mfo")
    model.write_text("SAT\n1 -2 0\n")
    formula.write_text("c two are unused\np cnf 4 1\n1 -2 0\n")
    race._restate(model, formula, output)
    assert output.read_text() == "s SATISFIABLE\nv 1 -2 3 4 0\n"


def test_shuffling_repeats(folder, tmp_path):
    try:
        find_program("cnfshuffle")
    except BenchmarkError:
        pytest.skip("cnfgen is not installed")
    formula = "p cnf 9 3\n1 2 3 0\n4 5 6 0\n7 8 9 0\n"
    (folder / "no-1.cnf").write_text(formula)
    instance = find_instances([folder], shuffle=0)[0]
    first, second = (prepare(instance, tmp_path).read_text() for _ in range(2))
    assert first == second
    assert "p cnf 9 3" in first
    assert formula not in first


def test_bad_usage_is_explained(folder, capsys):
    assert benchmark.main([str(folder), "--solver", "kisat"]) == 2
    assert benchmark.main(["--load", str(folder / "no-1.cnf")]) == 2
    shutil.rmtree(folder)
    assert benchmark.main([str(folder)]) == 2
    printed = capsys.readouterr().err
    assert all(part in printed for part in ("no solver", "no saved run", "does not exist"))
