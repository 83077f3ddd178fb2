"""What sweeping asks of a solver. `search/embedded.py` answers, with a second engine.

The prover has variables of its own, counted from 1. Each stands for a literal of the formula, and
its clauses must follow from the formula's.
"""

from satcsp.engine.core import layout
from satcsp.native import Ints


class Prover:
    def __init__(self) -> None:
        self.literals = Ints()  # The clause being written.
        self.model = Ints()  # The literals that the last solution made true.
        self.variables = 0

    def add_variable(self, literal: int) -> None:
        raise NotImplementedError

    def add_derived(self) -> None:
        """Add `literals`, which follow from the proof so far by unit propagation."""
        raise NotImplementedError

    def add_given(self) -> None:
        """Add `literals`, which are the open ones of a clause that stays in the proof."""
        raise NotImplementedError

    def prefer(self, literal: int) -> None:
        """Try this value first, in the next search."""
        raise NotImplementedError

    def satisfy(self, first: int, second: int) -> int:
        """Search briefly for a solution in which two literals are true.

        SOLVED says that `model` is one. FINISHED says that there is none, and the proof then has
        that clause. Any other outcome leaves the question open.
        """
        raise NotImplementedError

    def tell_apart(self, first: int, second: int) -> int:
        """As `satisfy`, for a solution in which two literals differ."""
        outcome = self.satisfy(first, second ^ 1)
        return self.satisfy(first ^ 1, second) if outcome == layout.FINISHED else outcome

    def clear(self) -> None:
        """Drop all variables and clauses, and delete from the proof those that it added."""
        raise NotImplementedError
