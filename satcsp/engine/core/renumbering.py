"""New numbers for the variables of a formula, and the means to bring a part's arrays into line.

Variable v is atom v. Invariant: `targets` is a permutation that leaves atom 0, the constant, alone.
"""

from satcsp import native
from satcsp.native import Bytes, Floats, Ints


class Renumbering:
    def __init__(self) -> None:
        self.targets = Ints()  # By old number: the new one.
        self.spare = Floats()  # A float holds any of the other kinds of item exactly.

    def release(self) -> None:
        self.targets.release()
        self.spare.release()

    def literal(self, literal: int) -> int:
        return 2 * self.targets.data[literal >> 1] + (literal & 1)

    def rename_literals(self, literals: Ints, start: int, end: int) -> None:
        for index in range(start, end):
            literals.data[index] = self.literal(literals.data[index])

    def rename_variables(self, variables: Ints) -> None:
        for index in range(variables.size):
            variables.data[index] = self.targets.data[variables.data[index]]

    def move_ints(self, by_variable: Ints) -> None:
        by_variable.resize(self.targets.size)
        self.spare.resize(self.targets.size)
        for variable in range(self.targets.size):
            self.spare.data[self.targets.data[variable]] = by_variable.data[variable]
        for variable in range(self.targets.size):
            by_variable.data[variable] = native.floor(self.spare.data[variable])

    def move_floats(self, by_variable: Floats) -> None:
        by_variable.resize(self.targets.size)
        self.spare.resize(self.targets.size)
        for variable in range(self.targets.size):
            self.spare.data[self.targets.data[variable]] = by_variable.data[variable]
        for variable in range(self.targets.size):
            by_variable.data[variable] = self.spare.data[variable]

    def move_bytes(self, items: Bytes, width: int) -> None:
        """Each variable has `width` items: 2 in an array by literal."""
        items.resize(width * self.targets.size)
        self.spare.resize(self.targets.size)
        for offset in range(width):
            for variable in range(self.targets.size):
                self.spare.data[self.targets.data[variable]] = items.data[width * variable + offset]
            for variable in range(self.targets.size):
                items.data[width * variable + offset] = native.floor(self.spare.data[variable])
