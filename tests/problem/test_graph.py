from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satcsp.problem.errors import InputError, UnsupportedError
from satcsp.problem.graph import ORDERINGS, components, induced_width, neighbours, scopes
from satcsp.problem.orderings import cycle_cutset
from satcsp.problem.problem import CNF

COLOURING = [(1, 2), (1, 3), (1, 4), (1, 7), (2, 6), (3, 7), (4, 5), (4, 7), (5, 6), (5, 7)]
seeded = settings(derandomize=True, deadline=None, max_examples=80)
graphs = st.lists(st.lists(st.integers(1, 11), min_size=2, max_size=3), max_size=18).map(
    lambda clauses: neighbours(CNF(clauses, variables=11))
)


def test_a_clause_is_a_clique_of_its_distinct_variables():
    formula = CNF([[3, -1, 1, 4], [], [2]], variables=5)
    assert scopes(formula) == [(2, 0, 3), (), (1,)]
    assert neighbours(formula) == [{2, 3}, set(), {0, 3}, {0, 2}, set()]
    assert components(neighbours(formula)) == [[0, 2, 3], [1], [4]]


def test_dechters_colouring_example():
    graph = neighbours(CNF(COLOURING))
    orders = {name: "".join(str(v + 1) for v in order(graph)) for name, order in ORDERINGS.items()}
    assert orders == {
        "min-width": "7541362",
        "max-cardinality": "1237456",
        "dfs": "1265473",
        "cutset": "1426573",
    }
    assert induced_width(graph, range(7)) == 4


@seeded
@given(graphs, st.permutations(range(11)))
def test_induced_width_meets_its_definition(graph, order):
    induced = [set(adjacent) for adjacent in graph]
    width = 0
    for place in reversed(range(11)):
        earlier = induced[order[place]] & set(order[:place])
        width = max(width, len(earlier))
        for first, second in combinations(earlier, 2):
            induced[first].add(second)
            induced[second].add(first)
    assert induced_width(graph, order) == width


@seeded
@given(graphs)
def test_greedy_orders_meet_their_definitions(graph):
    order = ORDERINGS["min-width"](graph)
    for end in range(1, 12):
        left = set(order[:end])
        assert order[end - 1] == min((len(graph[v] & left), v) for v in left)[1]
    order = ORDERINGS["max-cardinality"](graph)
    for start in range(11):
        placed = set(order[:start])
        assert order[start] == min((-len(graph[v] & placed), v) for v in order[start:])[1]


@seeded
@given(graphs)
def test_the_cutset_is_greedy_and_leaves_each_vertex_one_parent(graph):
    left, cutset = set(range(11)), []
    while left:
        leaves = {v for v in left if len(graph[v] & left) <= 1}
        if not leaves:
            cutset.append(min((-len(graph[v] & left), v) for v in left)[1])
        left -= leaves or {cutset[-1]}
    order = ORDERINGS["cutset"](graph)
    assert order[: len(cutset)] == cutset == cycle_cutset(graph)
    assert sorted(order) == list(range(11))
    forest = order[len(cutset) :]
    assert all(len(graph[v] & set(forest[:place])) <= 1 for place, v in enumerate(forest))


def test_a_long_cycle_needs_no_recursion():
    size = 20_000
    graph = neighbours(CNF([[v, v % size + 1] for v in range(1, size + 1)]))
    assert [induced_width(graph, order(graph)) for order in ORDERINGS.values()] == [2] * 4


def test_what_is_too_large_or_wrong_is_refused():
    with pytest.raises(UnsupportedError, match="widest has 100,000"):
        neighbours(CNF([range(1, 100_001)]))
    with pytest.raises(UnsupportedError, match="too large"):
        neighbours(CNF(variables=50_000_000))
    graph = neighbours(CNF(COLOURING))
    assert induced_width(graph, range(7), work=3) is None
    with pytest.raises(InputError, match="exactly once"):
        induced_width(graph, [0] * 7)
