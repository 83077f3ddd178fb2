"""Static variable orders, read off the constraint graph (Dechter 2003, chapters 4 and 5).

Invariant: every tie goes to the lowest vertex. A heap is never searched: a vertex whose key
changes is pushed again, and its older entries are skipped.
"""

from collections.abc import Callable, Sequence, Set
from heapq import heapify, heappop, heappush
from typing import TypeAlias

Graph: TypeAlias = Sequence[Set[int]]


def min_width(graph: Graph) -> list[int]:
    """Fill the order from the end, with a vertex of least degree in what remains (Freuder 1982)."""
    return _take_least(graph, [len(adjacent) for adjacent in graph])[::-1]


def max_cardinality(graph: Graph) -> list[int]:
    """Next comes the vertex with most neighbours already placed (Tarjan and Yannakakis 1984)."""
    return _take_least(graph, [0] * len(graph))


def depth_first(graph: Graph) -> list[int]:
    """The preorder of a depth-first walk, one tree for each component."""
    return _preorder(graph, [False] * len(graph))


def cutset_first(graph: Graph) -> list[int]:
    """A cycle cutset, then the forest that it leaves, with parents before children."""
    cutset = cycle_cutset(graph)
    placed = [False] * len(graph)
    for vertex in cutset:
        placed[vertex] = True
    return cutset + _preorder(graph, placed)


def cycle_cutset(graph: Graph) -> list[int]:
    """Strip the vertices of degree 0 or 1, which lie on no cycle; take one of highest degree."""
    degrees = [len(adjacent) for adjacent in graph]
    removed = [False] * len(graph)
    leaves = [vertex for vertex, degree in enumerate(degrees) if degree <= 1]
    heap = [(-degree, vertex) for vertex, degree in enumerate(degrees) if degree > 1]
    heapify(heap)
    cutset = []
    while heap:
        if leaves:
            vertex = leaves.pop()
        else:
            key, vertex = heappop(heap)
            if removed[vertex]:
                continue
            if -key != degrees[vertex]:  # Degrees only fall, so it is enough to correct it now.
                heappush(heap, (-degrees[vertex], vertex))
                continue
            cutset.append(vertex)
        removed[vertex] = True
        for other in graph[vertex]:
            degrees[other] -= 1
            if degrees[other] == 1 and not removed[other]:
                leaves.append(other)
    return cutset


def _take_least(graph: Graph, keys: list[int]) -> list[int]:
    """Take the vertices by least key. Taking one lowers each neighbour's key by one."""
    size = len(graph)
    entries = [key * size + vertex for vertex, key in enumerate(keys)]  # Faster than pairs.
    heap = sorted(entries)
    taken = [False] * size
    order: list[int] = []
    while len(order) < size:
        vertex = heappop(heap) % size
        if not taken[vertex]:
            taken[vertex] = True
            order.append(vertex)
            for other in graph[vertex]:
                if not taken[other]:
                    entries[other] -= size
                    heappush(heap, entries[other])
    return order


def _preorder(graph: Graph, placed: list[bool]) -> list[int]:
    order = []
    path = [iter(range(len(graph)))]  # For each vertex on the path, the neighbours still to try.
    while path:
        for vertex in path[-1]:
            if not placed[vertex]:
                placed[vertex] = True
                order.append(vertex)
                path.append(iter(sorted(graph[vertex])))
                break
        else:
            path.pop()
    return order


ORDERINGS: dict[str, Callable[[Graph], list[int]]] = {
    "min-width": min_width,
    "max-cardinality": max_cardinality,
    "dfs": depth_first,
    "cutset": cutset_first,
}
