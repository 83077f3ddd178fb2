"""What sweeping asks of a solver. `search/embedded.py` answers, with a second engine."""

from satcsp.native import Ints


class Prover:
    def __init__(self) -> None:
        self.counterexample = Ints()  # Literals of the circuit's inputs.

    def satisfy(self, first: int, second: int, ticks: int) -> int:
        """Try to make two literals of the circuit true, for about `ticks`.

        SOLVED says that `counterexample` does so. FINISHED says that nothing does, and the proof
        then has that clause. Any other outcome leaves the question open.
        """
        raise NotImplementedError

    def has_node(self, node: int) -> int:
        raise NotImplementedError

    def unload(self) -> None:
        """Drop all clauses, also from the proof."""
        raise NotImplementedError
