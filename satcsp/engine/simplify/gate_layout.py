"""How a gate lies in `Congruence.gates`, where it is known by its offset.

    output | kind | arity | input 0 | input 1 | ...

The output and the inputs are literals. The inputs of an if-then-else (ITE) are its condition, its
then branch and its else branch. Compiled code gets these functions inline; see `setup.py`.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array

OUTPUT = 0
KIND = 1
ARITY = 2
HEADER = 3

# The kinds.
AND = 0
ITE = 1
INPUT = 2  # Of a `Circuit`. It has no inputs of its own.


def write_header(gates: array[int], gate: int, literal: int, gate_kind: int, inputs: int) -> None:
    gates[gate + OUTPUT] = literal
    gates[gate + KIND] = gate_kind
    gates[gate + ARITY] = inputs


def output(gates: array[int], gate: int) -> int:
    return gates[gate + OUTPUT]


def set_output(gates: array[int], gate: int, literal: int) -> None:
    gates[gate + OUTPUT] = literal


def kind(gates: array[int], gate: int) -> int:
    return gates[gate + KIND]


def arity(gates: array[int], gate: int) -> int:
    return gates[gate + ARITY]


def set_arity(gates: array[int], gate: int, inputs: int) -> None:
    gates[gate + ARITY] = inputs


def start(gate: int) -> int:
    """The index of the first input."""
    return gate + HEADER


def end(gates: array[int], gate: int) -> int:
    """The index after the last input."""
    return gate + HEADER + gates[gate + ARITY]


def same_inputs(gates: array[int], gate: int, other: int) -> bool:
    """Whether two gates differ in nothing but their outputs."""
    for index in range(KIND, HEADER + gates[gate + ARITY]):
        if gates[gate + index] != gates[other + index]:
            return False
    return True
