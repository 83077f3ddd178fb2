"""The choices of `preprocess`, and the switches of `preprocess=full`."""

from __future__ import annotations

from itertools import pairwise

from satcsp.strategy.declaration import Choice, Clash, Need, Part, Switch
from satcsp.strategy.traits import (
    CALLS_PYTHON,
    CSP,
    DELETES_VALUES,
    EDITS_CLAUSES,
    FINDS_GATES,
    FOLLOWS_RENUMBERING,
    FORMULA,
    MAINTAINS_CONSISTENCY,
    READS_DOMAINS,
    SIMPLIFIES_A_CSP,
    SIMPLIFIES_FULLY,
    SWEEPS,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from satcsp.engine.simplify.editor import Editor
    from satcsp.engine.simplify.eliminated import Eliminated
    from satcsp.engine.simplify.part import Simplifier
    from satcsp.engine.simplify.technique import Technique
    from satcsp.strategy.kit import Kit

PREPROCESS: Part[Simplifier] = Part("preprocess", "What is done at the root.")

CONGRUENCE = Switch(
    "congruence",
    "Under `preprocess=full`, like the rest: merge gates with equal inputs.",
    within=[EDITS_CLAUSES],
    traits=[FINDS_GATES],
)
SWEEP = Switch(
    "sweep",
    "With `congruence`, also merge gates that are equal but built differently.",
    within=[EDITS_CLAUSES],
    traits=[SWEEPS],
    needs=[Need(FINDS_GATES)],
)
SWEEP_CLAUSES = Switch(
    "sweep-clauses",
    "With `sweep`, also find equal and constant literals in small sets of any clauses.",
    within=[EDITS_CLAUSES, SWEEPS],
)
SUBSTITUTE = Switch(
    "substitute", "Replace equivalent literals by one of them.", within=[EDITS_CLAUSES]
)
PARITY = Switch(
    "parity",
    "Refute contradictory XOR constraints by Gaussian elimination.",
    within=[EDITS_CLAUSES],
)
PROBE = Switch("probe", "Find literals whose propagation fails.", within=[EDITS_CLAUSES])
VIVIFY = Switch("vivify", "Shorten clauses by propagating their negation.", within=[EDITS_CLAUSES])
FACTOR = Switch(
    "factor",
    "Add variables that make the formula smaller; off when counting or watched.",
    within=[EDITS_CLAUSES],
    needs=[Clash(CALLS_PYTHON, "would meet variables that were never given")],
)
SUBSUME = Switch(
    "subsume", "Remove or shorten clauses that contain others.", within=[EDITS_CLAUSES]
)
ELIMINATE = Switch(
    "eliminate", "Resolve variables away while the formula hardly grows.", within=[EDITS_CLAUSES]
)
RENUMBER = Switch(
    "renumber",
    "Renumber the variables that are left, so that they share the cache. It needs "
    "`variable-order=vsids`, `vmtf` or `alternating`, and waits for a search with one thread and "
    "no assumptions or observer.",
    within=[EDITS_CLAUSES, FOLLOWS_RENUMBERING],
)
CLIQUES = Switch(
    "cliques",
    "In a CSP, treat cliques of variables that must differ as all-different.",
    within=[SIMPLIFIES_A_CSP],
)

TECHNIQUES = CONGRUENCE, SWEEP, SUBSTITUTE, PARITY, PROBE, VIVIFY, FACTOR, SUBSUME, ELIMINATE

# Each pass of vivification: its share of the search's work, and the glues of the clauses that it
# takes. Input clauses have glue 0.
LOW_GLUE = 3
VIVIFYING = [(0.05, (1, LOW_GLUE)), (0.08, (LOW_GLUE + 1, 7)), (0.02, (0, 0))]


@Choice(PREPROCESS, "none", "Nothing.")
def no_simplification(kit: Kit) -> Simplifier:
    from satcsp.engine.simplify.part import Simplifier

    return Simplifier(kit.state)


@Choice(
    PREPROCESS,
    "arc",
    "Arc consistency, once (Mackworth 1977).",
    needs=[Clash(MAINTAINS_CONSISTENCY, "enforces arc consistency itself", instead="none")],
)
def arc_consistency(kit: Kit) -> Simplifier:
    from satcsp.engine.lookahead.arc import ArcConsistency
    from satcsp.engine.simplify.arc import RootConsistency

    return RootConsistency(kit.state, ArcConsistency(kit.state, kit.changed_variables()))


@Choice(
    PREPROCESS,
    "path",
    "Path consistency, once; on clauses, binary-clause reasoning. Lowers nodes, and may raise "
    "checks (Montanari 1974).",
    traits=[READS_DOMAINS],
)
def path_consistency(kit: Kit) -> Simplifier:
    from satcsp.engine.lookahead.arc import ArcConsistency
    from satcsp.engine.lookahead.binary import BinaryReasoning
    from satcsp.engine.simplify.path import PathConsistency

    reasoning = BinaryReasoning if kit.has(FORMULA) else ArcConsistency
    return PathConsistency(kit.state, reasoning(kit.state, kit.changed_variables()))


@Choice(
    PREPROCESS,
    "full[:I]",
    "All that pays, also during the search: see the switches. With I, the first round comes "
    "after I conflicts. A count multiplies independent parts.",
    default=-1,
    traits=[SIMPLIFIES_FULLY, EDITS_CLAUSES.when(FORMULA), SIMPLIFIES_A_CSP.when(CSP)],
    needs=[
        Need(MAINTAINS_CONSISTENCY, instead="arc"),
        Clash(DELETES_VALUES, "needs the formula as it was given", instead="none", on=FORMULA),
        Clash(READS_DOMAINS, "needs the formula as it was given", instead="none", on=FORMULA),
    ],
)
def inprocessing(kit: Kit) -> Simplifier:
    # On a CSP none of these is on. Its cliques are found while it is compiled.
    if not any(map(kit.is_on, TECHNIQUES)):
        return no_simplification(kit)
    from satcsp.engine.simplify.editor import Editor
    from satcsp.engine.simplify.eliminated import Eliminated
    from satcsp.engine.simplify.inprocessing import Inprocessing

    if kit.is_on(VIVIFY):
        kit.store.refresh_glue_above(LOW_GLUE)
    editor = Editor(kit.state, kit.store)
    eliminated = Eliminated(kit.state, kit.brancher.variables)

    def new_chain() -> Technique:
        chain = list(_techniques(kit, editor, eliminated))
        for technique, following in pairwise(chain):
            technique.precede(following)
        return chain[0]

    return Inprocessing(kit.state, editor, eliminated, new_chain, kit.argument(PREPROCESS))


def _techniques(kit: Kit, editor: Editor, eliminated: Eliminated) -> Iterator[Technique]:
    """Those that are switched on, in the order in which a round runs them."""
    if kit.is_on(SWEEP):
        from satcsp.engine.search.embedded import EmbeddedEngine
        from satcsp.engine.simplify.sweep.sweeping import Sweeping

        state = kit.state
        yield Sweeping(state, editor, lambda circuit: EmbeddedEngine(state, circuit))
    elif kit.is_on(CONGRUENCE):
        from satcsp.engine.simplify.congruence import Congruence

        yield Congruence(kit.state, editor)
    if kit.is_on(SWEEP_CLAUSES):
        from satcsp.engine.search.embedded import EmbeddedEngine
        from satcsp.engine.simplify.sweep.environment import EnvironmentSweeping

        yield EnvironmentSweeping(kit.state, editor, EmbeddedEngine(kit.state, None))
    if kit.is_on(SUBSTITUTE):
        from satcsp.engine.simplify.equivalences import Equivalences

        yield Equivalences(kit.state, editor, eliminated)
    if kit.is_on(PARITY):
        from satcsp.engine.simplify.parity import Parity

        yield Parity(kit.state, editor)
    if kit.is_on(PROBE):
        from satcsp.engine.simplify.probe import Probing

        yield Probing(kit.state, editor)
    if kit.is_on(VIVIFY):
        from satcsp.engine.simplify.vivify import Vivification

        for effort, glues in VIVIFYING:
            yield Vivification(kit.state, editor, effort, glues)
    if kit.is_on(FACTOR):
        from satcsp.engine.simplify.factor import Factoring

        yield Factoring(kit.state, editor, eliminated, kit.brancher)
    if kit.is_on(ELIMINATE) or kit.is_on(SUBSUME):
        from satcsp.engine.simplify.eliminate import Elimination

        yield Elimination(kit.state, editor, eliminated, kit.is_on(ELIMINATE), kit.is_on(SUBSUME))
    if kit.is_on(RENUMBER):
        from satcsp.engine.simplify.renumber import Renumberer

        yield Renumberer(kit.state, editor, eliminated, kit.brancher)
