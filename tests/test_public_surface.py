"""What programs may rely on. Add to these lists deliberately, and remove nothing."""

import inspect
import json
from argparse import ArgumentParser
from importlib import import_module

import pytest

import satcsp
from satcsp.cli import COMMANDS, main
from satcsp.strategy.parts import OPTIONS
from satcsp.strategy.presets import PRESETS

NAMES = """CutScheme ImplicationGraph Explanation explain Backbone backbone
CNF CSP Condition InputError LimitError NogoodView Observer PluginError Problem Result
RetentionPolicy SearchView Solver Stats Status Step Strategy StrategyError UnsupportedError
WrongAnswerError __version__ count generate load_plugin read register solutions solve write"""

MEMBERS = {
    "CSP": "add_all_different add_constraint add_sum add_variable to_problem",
    "Solver": """add_all_different add_at_least add_at_most add_clause add_clauses add_constraint
        add_sum add_variable add_xor count interrupt nogoods problem solutions solve""",
    "Result": "complete core seed solution solutions stats status stopped_by strategy",
    "Observer": """on_conflict on_decision on_forget on_jump on_learn on_restart on_solution
        on_start on_undo""",
    "CutScheme": "cut",
    "ImplicationGraph": "cut",
    "SearchView": "implication_graph level open_variables stats trail values",
    "RetentionPolicy": "accept keep reduce reduce_every",
}

ARGUMENTS = {
    "read": "source format colors relaxed",
    "solve": "problem strategy seed threads observer proof binary_proof nogood_log",
    "Solver": "problem strategy seed threads observer proof binary_proof nogood_log",
    "Solver.solve": """self assumptions time_limit conflict_limit node_limit memory_limit
        minimal_core max_solutions project on_solution""",
    "CSP.add_constraint": "self scope predicate allowed forbidden lazy",
    "explain": "problem assumptions seed time_limit conflict_limit node_limit memory_limit",
    "backbone": "problem assumptions seed time_limit conflict_limit node_limit memory_limit",
    "CNF": "clauses variables",
}

READING = "--format --colors --colours --relaxed"
LIMITS = "--time-limit --conflict-limit --node-limit --memory-limit --seed"
PARTS = """look-ahead look-back learn store delete variable-order value-order restarts preprocess
minimise shrink reason-bump walk congruence sweep cliques substitute probe vivify subsume factor
eliminate strengthen parity reuse-trail renumber sweep-clauses"""
FLAGS = {
    "solve": f"""-s --strategy --all --solutions --count --project --assume --minimal-core --proof
        --binary-proof --learned --nogood-log --cross-check --threads --json -q --quiet --plugin
        --names {LIMITS}
        {READING} --{" --".join(PARTS.split())}""",
    "explain": f"-o --output --assume --json {LIMITS} {READING}",
    "backbone": f"--assume --json {LIMITS} {READING}",
    "check": f"--solution --proof {READING}",
    "compare": f"-s --strategy --count --all --json --plugin {LIMITS} {READING}",
    "info": f"--json {READING}",
    "convert": f"--to --encoding --numbered {READING}",
    "generate": "",
    "strategies": "--plugin",
    "trace": f"-s --strategy -o --output --all --max-events --seed --plugin {READING}",
    "experiment": "-o --output -j --jobs --scheduler --retry --no-report -q --quiet",
    "report": "--measure --by",
}

PRESET_NAMES = """auto cdcl dpll sat-cbj-learn relsat dvfc cycle-cutset random-learn bt bj gbj gbj-p
cbj bm bmj bm-cbj bmj2 bm-cbj2 fc fc-bj fc-cbj bj-d2c cbj-dkc fc-d2c mac dynamic-bt
grasp chaff minisat glucose"""

JSON_KEYS = "status solution solutions complete stopped_by stats strategy seed version compiled"
COUNTERS = """nodes checks labels dead_ends conflicts decisions propagations backjumps restarts
learned forgotten peak_stored learned_literals levels_jumped seconds"""


def test_names():
    assert sorted(satcsp.__all__) == sorted(NAMES.split())
    assert all(getattr(satcsp, name) is not None for name in satcsp.__all__)


@pytest.mark.parametrize("name", MEMBERS)
def test_members(name):
    public = [member for member in dir(getattr(satcsp, name)) if not member.startswith("_")]
    assert public == sorted(MEMBERS[name].split())


@pytest.mark.parametrize("name", ARGUMENTS)
def test_arguments(name):
    function = satcsp
    for step in name.split("."):
        function = getattr(function, step)
    parameters = inspect.signature(function).parameters.values()
    named = [each.name for each in parameters if each.kind is not each.VAR_KEYWORD]
    assert named == ARGUMENTS[name].split()


@pytest.mark.parametrize("command", COMMANDS)
def test_flags(command):
    parser = ArgumentParser(add_help=False)
    import_module(f"satcsp.cli.{command}").declare(parser)
    flags = [flag for action in parser._actions for flag in action.option_strings]
    assert sorted(flags) == sorted(FLAGS[command].split())


def test_the_lab():
    from satcsp import lab

    assert sorted(lab.__all__) == "Findings Outcome experiment load report write_trace".split()
    members = [name for name in dir(lab.Findings) if not name.startswith("_")]
    assert members == ["dataframe", "figure", "figures", "rows"]
    for function in (lab.load, lab.report):
        assert list(inspect.signature(function).parameters) == ["directory", "measure", "by"]


def test_presets_and_parts():
    assert sorted(PRESETS) == sorted(PRESET_NAMES.split())
    assert sorted(OPTIONS) == sorted(PARTS.split())


def test_json_keys(tmp_path, capsys):
    (tmp_path / "one.cnf").write_text("p cnf 1 1\n1 0\n")
    main(["solve", str(tmp_path / "one.cnf"), "--json", "--all", "--assume", "1"])
    answer = json.loads(capsys.readouterr().out)
    assert sorted(answer) == sorted([*JSON_KEYS.split(), "all_solutions", "core"])
    assert list(answer["stats"]) == COUNTERS.split()
