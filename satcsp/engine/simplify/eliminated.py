"""The variables that simplification took out, and the clauses that went with them.

Any model of what is left extends to one of the whole: go through the saved clauses, newest first,
and make the witness of each false one true (Järvisalo and Biere 2010). When a variable is needed
again, its clauses come back, with those of all that it depends on (Fazekas, Biere, Scholl 2019).

Invariant: a variable that is gone is in no clause, and has a value without being on the trail.
"""

from satcsp.engine.clauses.loader import Loader
from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.order.part import VariableOrder
from satcsp.engine.state import State
from satcsp.native import Bytes, Ints

FREE = 0
NEEDED = 1  # It must stay.
GONE = 2
WANTED = 3  # Gone, and about to come back.


class Eliminated:
    def __init__(self, state: State, order: VariableOrder) -> None:
        self.trail = state.trail
        self.clauses = state.clauses
        self.order = order
        self.loader = Loader(state.trail, state.numbering, state.clauses, state.proof)
        self.states = Bytes()  # By atom.
        # Each clause: its witness as `~literal`, which is negative, and then its other literals.
        self.stack = Ints()
        self.wanted = False

    def fit(self) -> None:
        self.states.resize(self.trail.atoms)

    def may_go(self, atom: int) -> bool:
        return self.states.data[atom] == FREE and self.trail.values.data[2 * atom] == 0

    def is_gone(self, atom: int) -> bool:
        return self.states.data[atom] >= GONE

    def save(self, witness: int, source: Ints, start: int, end: int) -> None:
        self.stack.push(~witness)
        for index in range(start, end):
            if source.data[index] != witness:
                self.stack.push(source.data[index])

    def take_out(self, atom: int) -> None:
        self.states.data[atom] = GONE
        self.trail.values.data[2 * atom] = -1
        self.trail.values.data[2 * atom + 1] = 1
        self.trail.levels.data[atom] = 0

    def renumber(self, change: Renumbering) -> None:
        change.move_bytes(self.states, 1)
        stack = self.stack.data
        for index in range(self.stack.size):
            is_witness = stack[index] < 0
            stack[index] = (
                ~change.literal(~stack[index]) if is_witness else change.literal(stack[index])
            )

    def complete_model(self) -> None:
        stack = self.stack.data
        values = self.trail.values.data
        satisfied = False
        for index in range(self.stack.size - 1, -1, -1):
            if stack[index] >= 0:
                satisfied |= values[stack[index]] >= 0
            else:
                witness = ~stack[index]
                if not satisfied and values[witness] < 0:
                    values[witness] = 1
                    values[witness ^ 1] = -1
                satisfied = False

    def need(self, atom: int) -> None:
        """Keep a variable from now on. If it is gone, `restore` brings it back."""
        if self.states.data[atom] >= GONE:
            self.states.data[atom] = WANTED
            self.wanted = True
            self.trail.values.data[2 * atom] = self.trail.values.data[2 * atom + 1] = 0
            self.order.revive(atom)
        else:
            self.states.data[atom] = NEEDED

    def restore(self) -> None:
        """Bring back the clauses of the variables that `need` has found to be gone."""
        if self.wanted:
            self.restore_clauses()
            for atom in range(self.states.size):
                if self.states.data[atom] == WANTED:
                    self.states.data[atom] = NEEDED
            self.wanted = False

    def restore_clauses(self) -> None:
        stack = self.stack.data
        start = kept = 0
        while start < self.stack.size:
            end = start + 1
            while end < self.stack.size and stack[end] >= 0:
                end += 1
            if self.states.data[~stack[start] >> 1] == WANTED:
                self.loader.literals.size = 0
                self.loader.literals.push(~stack[start])
                for index in range(start + 1, end):
                    if self.states.data[stack[index] >> 1] == GONE:  # Its clauses are further on.
                        self.need(stack[index] >> 1)
                    self.loader.literals.push(stack[index])
                self.loader.add_input()
            else:
                for index in range(start, end):
                    stack[kept] = stack[index]
                    kept += 1
            start = end
        self.stack.size = kept
