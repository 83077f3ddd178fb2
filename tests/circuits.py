"""Formulas with gates, equivalences and redundancy, which give every simplification work."""


class Circuit:
    def __init__(self, inputs):
        self.variables = inputs
        self.clauses = []

    def gate(self, kind, a, b, c):
        if kind == "spread-xor":
            return self.gate("spread-if", a, -b, b)
        if kind == "spread-if":
            return -self.gate("and", -self.gate("and", a, b, 0), -self.gate("and", -a, c, 0), 0)
        self.variables += 1
        out = self.variables
        self.clauses += {
            "and": [[-out, a], [-out, b], [out, -a, -b]],
            "and3": [[-out, a], [-out, b], [-out, c], [out, -a, -b, -c]],
            "xor": [[-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]],
            "if": [[-out, -a, b], [-out, a, c], [out, -a, -b], [out, a, -c]],
            "same": [[-out, a], [out, -a]],
        }[kind]
        return out

    def copy_of(self, plan, inputs):
        """Build a plan's gates on the inputs, and return all wires."""
        wires = list(range(1, inputs + 1))
        for kind, operands in plan:
            wires.append(self.gate(kind, *(sign * wires[index] for sign, index in operands)))
        return wires


def random_plan(chance, inputs, gates):
    kinds = ["and", "and", "and3", "xor", "xor", "if", "same", "spread-xor", "spread-if"]
    return [
        (
            chance.choice(kinds),
            [(chance.choice([-1, 1]), index) for index in chance.sample(range(wires)[-40:], 3)],
        )
        for wires in range(inputs, inputs + gates)
    ]


def miter(chance, inputs, gates, changes=0):
    """Says that two circuits differ somewhere. With no changes, that is unsatisfiable."""
    circuit = Circuit(inputs)
    plan = random_plan(chance, inputs, gates)
    first = circuit.copy_of(plan, inputs)
    for _ in range(changes):
        index = chance.randrange(gates)
        plan[index] = ("and", plan[index][1])
    rebuilt = {"xor": "spread-xor", "spread-if": "if"} if chance.random() < 0.5 else {}
    second = circuit.copy_of([(rebuilt.get(kind, kind), each) for kind, each in plan], inputs)
    differences = [
        circuit.gate("xor", *pair, 0) for pair in zip(first[-3:], second[-3:], strict=True)
    ]
    return [*circuit.clauses, differences]


def random_circuit_formula(chance):
    inputs, gates = chance.randint(4, 40), chance.randint(5, 80)
    if chance.random() < 0.35:
        return miter(chance, inputs, gates, chance.choice([0, 0, 1, 2]))
    circuit = Circuit(inputs)
    wires = circuit.copy_of(random_plan(chance, inputs, gates), inputs)
    return circuit.clauses + [
        [
            chance.choice([-1, 1]) * wire
            for wire in chance.sample(wires, chance.choice([2, 3, 3, 4]))
        ]
        for _ in range(chance.randint(inputs, 5 * inputs))
    ]


def twin_sums(bits, flawed=False):
    """Two adders that must differ. One ripples its carry, and one computes it by halves.

    A flawed second adder is wrong only when every input is true.
    """
    circuit = Circuit(2 * bits)

    def both(a, b):
        return circuit.gate("and", a, b, 0)

    def passes_on(generates, propagates, carry):
        return -both(-generates, -both(propagates, carry))

    generates = [both(bit, bits + bit) for bit in range(1, bits + 1)]
    propagates = [circuit.gate("xor", bit, bits + bit, 0) for bit in range(1, bits + 1)]

    def block(low, high):
        """Whether these bits generate a carry, and whether they propagate one."""
        if high - low == 1:
            return generates[low], propagates[low]
        middle = (low + high) // 2
        lower, upper = block(low, middle), block(middle, high)
        return passes_on(*upper, lower[0]), both(lower[1], upper[1])

    rippled, differences, everything = generates[0], [], generates[0]
    for bit in range(1, bits):
        rippled = passes_on(generates[bit], propagates[bit], rippled)
        halved = block(0, bit + 1)[0]
        everything = both(everything, generates[bit])
        if flawed and bit == bits - 1:
            halved = both(halved, -everything)
        differences.append(circuit.gate("xor", rippled, halved, 0))
    return [*circuit.clauses, differences]
