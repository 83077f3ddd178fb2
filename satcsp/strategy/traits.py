"""What a part can offer to the other parts, ask of the engine, or allow.

Parts never name each other. Each declares its traits and its needs, and everything that depends on
a combination of parts is worked out from those.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container


class Trait:
    """`wanted` ends the sentence "it needs ...", in a warning or in the manual."""

    def __init__(self, wanted: str) -> None:
        self.wanted = wanted

    def when(self, *present: Trait, unless: Trait | None = None) -> Conditional:
        return Conditional(self, present, unless)

    def unless(self, absent: Trait) -> Conditional:
        return Conditional(self, (), absent)


class Conditional:
    """A trait that a choice has only in some company. Its conditions are unconditional traits."""

    def __init__(self, trait: Trait, present: tuple[Trait, ...], absent: Trait | None) -> None:
        self.trait = trait
        self.present = present
        self.absent = absent

    def holds(self, traits: Container[Trait]) -> bool:
        return all(each in traits for each in self.present) and self.absent not in traits


# The problem has one of these two.
FORMULA = Trait("a formula")
CSP = Trait("a CSP")

# Looking ahead.
PRUNES = Trait("a look-ahead that prunes")
MAINTAINS_CONSISTENCY = Trait("arc consistency throughout the search")
PROPAGATES_UNITS = Trait("a look-ahead that assigns a variable its last value")
REJECTS_VALUES_IN_BULK = Trait("a look-ahead that can test all values of a variable in one go")
EXTENDS_VALUES = Trait("a search for an extension of each value")

# Looking back.
ASSERTS = Trait("an asserting jump")
REPLAYS_DECISIONS = Trait("a jump that keeps the later decisions")
LEARNS = Trait("learning")
LEARNS_ON_TRIAL = Trait("learning that rests when it does not pay")
FINDS_FIRST_UIP = Trait("learn=first-uip or another cut, with look-ahead=mac, unit or binary")
LEARNS_ANOTHER_CUT = Trait("a cut other than the first UIP's")
MINIMISES = Trait("minimise=on")
DELETES_VALUES = Trait("the deletion of values")

# What a store promises.
KEEPS_ALL = Trait("a store that keeps every nogood")

# Orders.
STATIC_ORDER = Trait("a static variable order")
IGNORES_CONFLICTS = Trait("a variable order that conflicts do not change")
FOLLOWS_BUMPS = Trait("a variable order that follows the variables in conflicts")
INPUT_VALUE_ORDER = Trait("values in input order")
CAN_WALK = Trait("value-order=target, or on a CSP value-order=saved, restarts and preprocess=full")
WALKS_ON_TABLES = Trait("a value order that a walk on tables can guide")
RESTARTS = Trait("restarts")
RESTARTS_AT_EVERY_NOGOOD = Trait("restarts=always")
FORESEES_DECISIONS = Trait("a variable order that can tell which decisions it would repeat")
FOLLOWS_RENUMBERING = Trait("variable-order=vsids, vmtf or alternating")

# Simplification.
EDITS_CLAUSES = Trait("preprocess=full on a formula")
SIMPLIFIES_A_CSP = Trait("preprocess=full on a CSP")
SIMPLIFIES_FULLY = Trait("preprocess=full")  # A count is then split into parts as well.
FINDS_GATES = Trait("congruence=on")
SWEEPS = Trait("sweep=on")

# What a part reads. The engine keeps each of these up only if some part has the trait.
READS_DOMAINS = Trait("domains, or the clauses as they were given")
READS_BLAME = Trait("the levels that are to blame for a conflict")
READS_LATE_UNITS = Trait("the list of nogoods that have become unit")
READS_NAMES = Trait("the variables under the user's names")
CALLS_PYTHON = Trait("a plug-in")
