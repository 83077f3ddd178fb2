"""Binary CSPs in the manner of the XCSP competitions' families, and of about their sizes.

They are made afresh from each family's description: none is a competition's own instance.
"""

from collections.abc import Callable, Sequence
from itertools import combinations, permutations, product
from math import comb

from families.xcsp import Model
from satcsp import generators
from satcsp.constraints.table import Table
from satcsp.generators.chance import Chance
from satcsp.problem.problem import Problem

DIFFERENT = "ne(%0,%1)"
FREQUENCIES = [start + 14 * step for start in (16, 254, 414, 652) for step in range(11)]


def tables_of(problem: Problem) -> Model:
    model = Model(domain.codes for domain in problem.domains)
    for (first, second), table in problem.constraints:
        assert isinstance(table, Table)
        model.table(first, second, table.tuples(), table.allowed)
    return model


def dense(seed: int, size: int) -> Model:
    """A complete graph of random tables, so tight that about one solution is expected."""
    tightness = 1 - size ** (-2 / (size - 1))
    forbidden = round(tightness * size * size)
    return tables_of(generators.nkct(size, size, comb(size, 2), forbidden, seed))


def model_rb(seed: int, variables: int) -> Model:
    return tables_of(generators.model_rb(variables, forced=True, seed=seed))


def quasigroup(seed: int, order: int, holes: int, forced: int) -> Model:
    return tables_of(generators.quasigroup(order, holes, bool(forced), seed))


def radio_links(seed: int, links: int, frequencies: int, gap: int) -> Model:
    """A link's two ends lie 238 apart. Transmitters keep `gap` apart on a site, less nearby."""
    chance = Chance(seed)
    usable = FREQUENCIES[:frequencies]
    model = Model([usable] * (2 * links))
    sites: list[list[int]] = [[] for _ in range(links // 3)]
    for link in range(links):
        model.intension("eq(dist(%0,%1),%2)", 2 * link, 2 * link + 1, 238)
        home = link % len(sites)
        sites[home].append(2 * link)
        sites[(home + 1 + chance.below(4)) % len(sites)].append(2 * link + 1)
    for number, site in enumerate(sites):
        for first, second in combinations(site, 2):
            model.intension("gt(dist(%0,%1),%2)", first, second, gap)
        for first, second in product(site, sites[number - 1]):
            if first // 2 != second // 2 and chance.below(2):
                model.intension("gt(dist(%0,%1),%2)", first, second, 2 + chance.below(gap))
    return model


def knights(_: int, side: int, count: int) -> Model:
    """A closed tour of `count` squares, which is impossible when that is odd."""
    model = Model([range(side * side)] * count)
    _tour(model, side, count)
    return model


def _tour(model: Model, side: int, count: int) -> None:
    rows, columns = "dist(div(%0,%2),div(%1,%2))", "dist(mod(%0,%2),mod(%1,%2))"
    move = f"or(and(eq({rows},1),eq({columns},2)),and(eq({rows},2),eq({columns},1)))"
    for knight in range(count):
        model.intension(move, knight, (knight + 1) % count, side)
    for first, second in combinations(range(count), 2):
        if 1 < second - first < count - 1:
            model.intension(DIFFERENT, first, second)


def queens_knights(_: int, side: int, joined: int) -> Model:
    """Queens, which can be placed, beside five knights, which cannot; `joined` on one board."""
    model = Model([range(side * side)] * 5 + [range(side)] * side)
    for left, right in combinations(range(side), 2):
        model.intension("and(ne(%0,%1),ne(dist(%0,%1),%2))", 5 + left, 5 + right, right - left)
    _tour(model, side, 5)
    for knight, row in product(range(5 if joined else 0), range(side)):
        model.intension("or(ne(%1,mod(%0,%2)),ne(%3,div(%0,%2)))", knight, 5 + row, side, row)
    return model


def haystacks(seed: int, size: int) -> Model:
    """Cliques of ≠. Each outer one denies two values to its needle, and so to the central one."""
    model = Model([range(size)] * (size * size))
    hidden = Chance(seed).shuffled(range(size * size))
    centre, *outer = (hidden[stack::size] for stack in range(size))
    equal = [(value, value) for value in range(size)]
    for stack in (centre, *outer):
        for first, second in combinations(stack, 2):
            needle = stack is not centre and first == stack[0]
            model.table(first, second, sorted([*equal, (0, 1), (1, 0)]) if needle else equal, False)
    for variable, stack in zip(centre, outer, strict=False):
        model.table(variable, stack[0], equal, True)
    return model


def black_hole(seed: int, ranks: int) -> Model:
    """Patience: play piles of three from the top, each card one rank from the last."""
    cards = 4 * ranks
    model = Model([[0], *[range(1, cards)] * (cards - 1)] * 2)  # Card by turn, then turn by card.
    pairs = list(product(range(cards), repeat=2))
    adjacent = [(one, other) for one, other in pairs if (one - other) % ranks in (1, ranks - 1)]
    for turn in range(cards - 1):
        model.table(turn, turn + 1, adjacent, True)
    for turn, card in pairs:
        model.intension("iff(eq(%0,%2),eq(%1,%3))", turn, cards + card, card, turn)
    deck = Chance(seed).shuffled(range(1, cards))
    for place in range(len(deck) - 1):
        if place % 3 != 2:
            model.intension("lt(%0,%1)", cards + deck[place], cards + deck[place + 1])
    return model


def composed(seed: int, size: int, satellites: int, links: int) -> Model:
    """A large loose random problem, with small tight ones loosely tied to it."""
    chance = Chance(seed)
    model = Model([range(10)] * (size + 8 * satellites))

    def constrain(first: int, second: int, forbidden: int) -> None:
        ranks = sorted(chance.sample(100, forbidden))
        model.table(first, second, (divmod(rank, 10) for rank in ranks), False)

    for first, second in chance.pairs(size, 8 * size):
        constrain(first, second, 15)
    for start in range(size, len(model.domains), 8):
        for first, second in chance.pairs(8, 22):
            constrain(start + first, start + second, 50 if satellites > 1 else 65)
        for rank in chance.sample(8 * size, links):
            constrain(rank // 8, start + rank % 8, 5)
    return model


def ehi(seed: int, variables: int, count: int) -> Model:
    """The dual of easy random 3-SAT in which a small contradiction is hidden."""
    chance = Chance(seed)
    clauses = list(generators.ksat(variables, clauses=count - 12, seed=seed + 1).clauses())
    a, b, *others = (index + 1 for index in chance.sample(variables, 10))
    for one, other in product((a, -a), (b, -b)):
        c, d = others.pop(), others.pop()
        clauses += [[one, other, c], [-c, other, d], [one, -c, -d]]
    ways = [_satisfying(clause) for clause in chance.shuffled(clauses)]
    model = Model([range(7)] * count)
    for first, second in combinations(range(count), 2):
        clashes = [
            (left, right)
            for (left, one), (right, other) in product(*map(enumerate, (ways[first], ways[second])))
            if any(-literal in other for literal in one)
        ]
        if clashes:
            model.table(first, second, clashes, False)
    return model


def _satisfying(clause: Sequence[int]) -> list[tuple[int, ...]]:
    return list(product(*((literal, -literal) for literal in clause)))[:-1]


def roommates(seed: int, people: int) -> Model:
    """A stable matching. A person's value is the rank that they give their partner."""
    chance = Chance(seed)
    model = Model([range(people - 1)] * people)
    rank = {
        (person, other): place
        for person in range(people)
        for place, other in enumerate(chance.shuffled(sorted(set(range(people)) - {person})))
    }
    for one, other in permutations(range(people), 2):
        for template in ("imp(gt(%0,%2),lt(%1,%3))", "imp(eq(%0,%2),eq(%1,%3))"):
            model.intension(template, one, other, rank[one, other], rank[other, one])
    return model


def open_shop(seed: int, size: int, percent: int) -> Model:
    """Taillard's square open shop, to end within `percent` of the longest job or machine."""
    chance = Chance(seed)
    durations = [1 + chance.below(99) for _ in range(size * size)]
    tasks = range(size * size)
    lines = [tasks[machine::size] for machine in range(size)]
    lines += [tasks[first : first + size] for first in tasks[::size]]
    horizon = max(sum(durations[task] for task in line) for line in lines) * percent // 100
    model = Model(range(horizon - duration + 1) for duration in durations)
    apart = "or(le(add(%0,%2),%1),le(add(%1,%3),%0))"
    for line in lines:
        for first, second in combinations(line, 2):
            model.intension(apart, first, second, durations[first], durations[second])
    return model


# Each family's maker, and for each instance the arguments that follow the seed.
FAMILIES: dict[str, tuple[Callable[..., Model], list[tuple[int, ...]]]] = {
    "dense": (dense, [(19,), (20,), (22,), (25,)]),
    "quasigroup": (quasigroup, [(15, 120, 0), (20, 187, 0), (20, 166, 1), (25, 235, 1)]),
    "radio-links": (radio_links, [(100, 36, 56), (200, 32, 42), (340, 44, 56), (340, 30, 70)]),
    "knights": (knights, [(12, 9), (15, 9), (20, 9), (25, 9)]),
    "queens-knights": (queens_knights, [(15, 1), (20, 0), (25, 0), (25, 1)]),
    "haystacks": (haystacks, [(5,), (6,), (7,), (10,)]),
    "black-hole": (black_hole, [(7,), (10,), (13,), (13,)]),
    "composed": (composed, [(25, 1, 25), (25, 10, 20), (75, 1, 80)]),
    "ehi": (ehi, [(85, 297), (85, 297), (90, 315)]),
    "roommates": (roommates, [(40,), (50,), (100,)]),
    "open-shop": (open_shop, [(5, 100), (7, 100), (10, 105), (15, 105)]),
}
MODEL_RB: dict[str, tuple[Callable[..., Model], list[tuple[int, ...]]]] = {
    f"rb{variables}": (model_rb, [(variables,)] * 6) for variables in (45, 50)
}
