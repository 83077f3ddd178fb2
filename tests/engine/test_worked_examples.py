"""The examples of Kondrak and van Beek (1997), Prosser (1993) and Dechter (2003), step by step."""

from itertools import chain

import pytest

import satcsp
from satcsp.generators import KINDS
from satcsp.problem.summary import summarise
from satcsp.strategy.strategy import given_order
from tests.engine.support import (
    ARC,
    DIRECTIONAL,
    FULL,
    PARTIAL,
    Network,
    Trace,
    reference_network,
    reference_problem,
)

CHAIN = [[-3, 4], [-4, 5], [-1, -4, -5]]
PARTY = [[-1, 2], [-3, 1], [1, 2, 4], [3]]


def word(values):
    return "".join(str(value)[0] for value in values)


def spelt(nogood):
    return " ".join(sorted(f"{each.variable}={each.value[0]}" for each in nogood))


def retreats_from(trace, node):
    """Five retreats from the dead-end under a node on, as (level, target, blamed levels)."""
    start = [word(each.under) for each in trace.retreats].index(node)
    order = list(dict.fromkeys(choice.variable for choice in trace.choices))

    def blamed(under, blame):
        """Gaschnig's jump passes no blame on, so gather that of the values rejected."""
        rejections = [nogood for tried, nogood in trace.rejections.items() if tried[:-1] == under]
        levels = {order.index(each.variable) + 1 for each in blame or chain(*rejections)}
        return levels - {len(under) + 1}

    return [
        (len(under) + 1, target, blamed(under, blame))
        for under, target, blame in trace.retreats[start:][:5]
    ]


def states_and_dead_ends(trace, network):
    """Dechter's measures: the consistent nodes, and incomplete ones with no consistent child."""
    states = set(trace.nodes) & set(network.consistent_nodes())
    parents = {state[:-1] for state in states}
    return len(states), sum(len(each) < len(network.domains) for each in states - parents)


def test_sat_cbj_learn_learns_a_clause_for_each_resolution_step():
    trace = Trace(satcsp.CNF(CHAIN), "sat-cbj-learn")
    assert trace.choices[:4] == [1, 2, 3, 4]
    assert [sorted(clause) for clause in trace.learned] == [[-4, -1], [-3, -1]]
    assert (1, 2, -3) in trace.nodes
    assert trace.result.solution == [1, 2, -3, -4, 5]


def test_first_uip_learns_one_clause_and_undoes_the_unrelated_decision():
    strategy = (
        "bt,look-ahead=unit,look-back=asserting,learn=first-uip,store=all,delete=none,"
        "variable-order=input,value-order=input,restarts=none,preprocess=none"
    )
    trace = Trace(satcsp.CNF(CHAIN), strategy)
    assert [sorted(clause) for clause in trace.learned] == [[-4, -1]]
    assert trace.nodes == [(1,), (1, 2), (1, 2, 3), (1, 2), (1, 2, 5)]
    assert trace.result.solution == [1, 2, -3, -4, 5]


def test_the_party_needs_one_decision():
    class Forced(satcsp.Observer):
        def on_start(self, search):
            self.search = search

        def on_decision(self, choice, level):
            self.trail = [step.choice for step in self.search.trail()]

    forced = Forced()
    stats = satcsp.solve(PARTY, "dpll", observer=forced).stats
    assert forced.trail == [3, 1, 2, 4]
    assert (stats.decisions, stats.conflicts) == (1, 0)
    assert satcsp.count(PARTY, "dpll") == 2
    assert satcsp.count([*PARTY[:3], [-3]], "dpll") == 5


def test_six_queens_below_253():
    traces = {
        name: Trace(reference_problem("queens-6"), name, every=True)
        for name in ("bt", "bj", "cbj", "fc")
    }
    below = {
        name: [word(node) for node in trace.nodes if node[:3] == (2, 5, 3)]
        for name, trace in traces.items()
    }
    assert [len(below[name]) for name in ("bt", "bj", "cbj")] == [31, 29, 14]
    assert set(below["bt"]) - set(below["bj"]) == {"25365", "25366"}
    assert retreats_from(traces["bj"], "25364")[0] == (6, 4, {1, 2, 3, 4})
    assert retreats_from(traces["cbj"], "25314")[:2] == [(6, 5, {1, 2, 3, 5}), (5, 3, {1, 2, 3})]
    assert below["cbj"] == below["bt"][: below["bt"].index("2532")]
    assert below["fc"] == ["253", "2531", "25314", "2536"]


@pytest.mark.parametrize("size", range(5, 11))
def test_backmarking_beats_forward_checking_on_queens_but_not_on_confused_queens(size):
    def checks(kind, strategy):
        problem = KINDS[kind](size)
        return satcsp.solve(problem, strategy, max_solutions=None).stats.checks

    assert checks("queens", "bm") < checks("queens", "fc")
    assert checks("confused-queens", "bm") > checks("confused-queens", "fc")
    assert size == 5 or checks("queens", "bm") < checks("queens", "bmj")


@pytest.mark.parametrize(("variant", "houses"), [("standard", (1, 5, 5)), ("mirrored", (1, 4, 4))])
def test_the_zebra_has_one_solution(variant, houses):
    (solution,) = satcsp.solutions(satcsp.generate("zebra", variant=variant), "fc-cbj")
    assert (solution["Water"], solution["Zebra"], solution["Japanese"]) == houses


def test_the_bridge():
    """Removing an infeasible value costs CBJ work, which is how DkC can lose to it."""
    work = {
        (name, strategy): Trace(reference_problem(name), strategy)
        for name in ("zebra-bridge", "zebra-bridge-removed")
        for strategy in ("cbj", "cbj-dkc")
    }
    assert [(each.stats.checks, each.stats.labels, each.stats.nodes) for each in work.values()] == [
        (10_746, 1_974, 5_643),
        (13_097, 2_390, 6_895),
        (13_798, 2_532, 7_275),
        (13_029, 2_385, 6_868),
    ]
    retreats = work["zebra-bridge", "cbj-dkc"].retreats
    deleted = [str(each.blame[0]) for each in retreats if len(each.blame) == 1]
    assert deleted == ["Japanese=1", "Spaniard=1", "Coffee=3", "Blue=3"]


def test_prossers_ranking_by_labels_over_random_orders():
    zebra = satcsp.generate("zebra", variant="mirrored")
    means = [
        sum(
            satcsp.solve(zebra, f"{name},variable-order=random", seed=seed).stats.labels
            for seed in range(8)
        )
        for name in ("fc-cbj", "fc-d2c", "fc", "cbj", "bj")
    ]
    assert means == sorted(set(means))


@pytest.mark.parametrize(
    ("name", "preprocess", "states", "dead_ends", "checks"),
    [
        ("divides-d1", "none", 20, 1, 33),
        ("divides-d1", "arc", 19, 0, 25),
        ("divides-d1", "path", 19, 0, 48),
        ("divides-d2", "none", 48, 18, 123),
        ("divides-d2", "arc", 39, 9, 64),
        ("divides-d2", "path", 26, 0, 64),
    ],
)
def test_divisibility(name, preprocess, states, dead_ends, checks):
    trace = Trace(reference_problem(name), f"bt,preprocess={preprocess}", every=True)
    passed = {node[:-1] for node in trace.nodes if len(node) > 1} | set(trace.found)
    parents = {node[:-1] for node in passed}
    assert len(trace.found) == 9
    assert (len(passed), len(passed - parents - set(trace.found))) == (states, dead_ends)
    assert trace.stats.checks == checks


def test_colouring_has_a_smaller_search_space_in_the_second_order():
    first, second = (
        Trace(reference_problem(name), "bt", every=True)
        for name in ("colouring-d1", "colouring-d2")
    )
    assert [word(each) for each in first.found] == ["gbbbgrr", "gbbbgtr", "gbrrgrb", "gbrrgtb"]
    assert states_and_dead_ends(first, reference_network("colouring-d1")) == (55, 18)
    assert states_and_dead_ends(second, reference_network("colouring-d2")) == (23, 2)


@pytest.mark.parametrize(
    ("order", "expected"),
    [("min-width", "7541362"), ("max-cardinality", "1237456"), ("dfs", "1265473")],
)
def test_colouring_static_orders(order, expected):
    trace = Trace(reference_problem("colouring-d1"), f"bt,variable-order={order}")
    assert "".join(dict.fromkeys(choice.variable[1] for choice in trace.choices)) == expected


def test_colouring_backmarking_rejects_without_a_check():
    problem = reference_problem("colouring-d1")
    trace = Trace(problem, "bm")
    assert word(trace.retreats[0].under) == "bgrrbr"
    nodes = [word(node) for node in trace.nodes]
    before, after = (
        satcsp.solve(problem, "bm", node_limit=nodes.index(node) + 1).stats
        for node in ("bgrrbt", "bgrrbtr")
    )
    assert (after.nodes, after.checks) == (before.nodes + 2, before.checks)


def test_colouring_look_ahead():
    problem = reference_problem("colouring-red-first")
    assert list(map(word, Trace(problem, "fc").nodes[:6])) == ["r", "rb", "rbb", "rg", "rgb", "b"]
    for strategy in (PARTIAL, DIRECTIONAL, FULL, ARC):
        nodes = Trace(problem, strategy).nodes
        assert (list(map(word, nodes[:3])), len(nodes)) == (["r", "b", "g"], 9)


def test_colouring_with_dynamic_ordering_meets_no_dead_end():
    given, csp = reference_problem("colouring-d1"), satcsp.CSP()
    for number in "7314256":  # Ties go by input order.
        csp.add_variable(f"x{number}", given.domain(f"x{number}"))
    for first, second, allowed in reference_network("colouring-d1").constraints:
        csp.add_constraint([f"x{first + 1}", f"x{second + 1}"], allowed=allowed)
    choices = [spelt([choice]) for choice in Trace(csp, "dvfc").choices]
    assert choices == ["x7=b", "x3=r", "x1=g", "x4=r", "x2=b", "x5=g", "x6=r"]


def test_colouring_jumps():
    gaschnig = retreats_from(Trace(reference_problem("colouring-red-first"), "bj"), "rbbbgr")
    assert gaschnig[0] == (7, 3, {1, 3})
    assert gaschnig[1][:2] == (3, 2)
    problem = reference_problem("colouring-d1")
    assert retreats_from(Trace(problem, "cbj"), "bgrrbr")[:2] == [(7, 3, {1, 3}), (3, 1, {1})]
    graph = retreats_from(Trace(problem, "gbj"), "bgrrbr")
    assert [each[:2] for each in graph] == [(7, 5), (7, 5), (5, 4), (4, 3), (3, 1)]


@pytest.mark.parametrize(
    ("tight", "dead_ends", "ancestors"),
    [
        ({(1, 4): []}, {4}, {1}),
        ({(2, 6): []}, {4, 5, 6}, {1, 2}),
        ({(1, 7): []}, {4, 5, 7}, {1, 3}),
        ({(1, 7): [], (5, 6): [[1, 0]]}, {4, 5, 6, 7}, {1, 2, 3}),
    ],
)
def test_colouring_induced_ancestors_of_x4(tight, dead_ends, ancestors):
    """The same graph, with relations that lead to just these dead-ends."""
    constraints = [
        [first, second, tight.get((first + 1, second + 1), [[0, 0], [0, 1], [1, 0]])]
        for first, second, _ in reference_network("colouring-d1").constraints
    ]
    network = Network([[0], [0], [0], [0], [0, 1], [0], [0]], constraints)
    retreats = Trace(network.problem(), "gbj").retreats
    levels = [len(each.under) + 1 for each in retreats]
    assert set(levels[: levels.index(4) + 1]) == dead_ends
    assert {each.variable + 1 for each in retreats[levels.index(4)].blame} == ancestors


def test_colouring_has_induced_width_four():
    assert summarise(reference_problem("colouring-d1"))["induced_width"]["input"] == 4


def test_colouring_jumpback_and_deep_learning():
    problem = reference_problem("colouring-learning")
    jumpback = list(map(spelt, Trace(problem, "cbj,learn=jumpback", every=True).learned))
    assert len(jumpback) == 11
    assert [*jumpback[:2], jumpback[-1]] == ["x2=g x3=b x7=r", "x2=g x3=b", "x6=g"]
    deep = list(map(spelt, Trace(problem, "cbj,learn=deep", every=True).learned))
    assert set(deep[:2]) == {"x2=g x3=b x7=r", "x2=g x4=b x7=r"}


def test_colouring_graph_based_learning_while_stepping_back():
    problem = reference_problem("colouring-learning")
    trace = Trace(problem, "bt,learn=graph", every=True)
    assert (trace.stats.nodes, Trace(problem, "bt", every=True).stats.nodes) == (101, 127)
    assert list(map(spelt, trace.learned)) == [
        "x2=g x3=b x4=b x7=r",
        *["x3=b x4=r"] * 2,
        *["x3=r x4=b"] * 2,
        "x2=g x3=r x4=r x7=b",
        "x4=b x6=g x7=r",
        "x4=r x6=g x7=b",
        "x2=g x3=b x4=b",
        "x2=g x3=r x4=r",
    ]


def test_an_order_that_is_given_searches_as_one_that_is_declared():
    declared = reference_problem("colouring-d2")
    strategy = f"cbj,variable-order={given_order(declared.names)}"
    given = Trace(reference_problem("colouring-d1"), strategy, every=True)
    assert given.choices == Trace(declared, "cbj", every=True).choices
