"""Writes a binary CSP in XCSP3 as the competitions do: one array, and groups of constraints.

Invariant: constraints that share a relation share its text, so reading costs what it does there.
"""

from collections.abc import Iterable, Sequence


class Model:
    def __init__(self, domains: Iterable[Sequence[int]]) -> None:
        self.domains = list(domains)
        self.groups: dict[str, list[str]] = {}

    def intension(self, template: str, first: int, second: int, *constants: int) -> None:
        """%0 and %1 are the two variables; the constants follow."""
        self._add(f"<intension> {template} </intension>", first, second, constants)

    def table(self, first: int, second: int, pairs: Iterable[Sequence[int]], allowed: bool) -> None:
        tag = "supports" if allowed else "conflicts"
        rows = "".join(f"({left},{right})" for left, right in pairs)
        relation = f"<extension> <list> %0 %1 </list> <{tag}> {rows} </{tag}> </extension>"
        self._add(relation, first, second, ())

    def _add(self, relation: str, first: int, second: int, constants: Iterable[int]) -> None:
        arguments = " ".join([f"x[{first}]", f"x[{second}]", *map(str, constants)])
        self.groups.setdefault(relation, []).append(arguments)

    def text(self) -> str:
        lines = ['<instance format="XCSP3" type="CSP">', "  <variables>", *self._array()]
        lines += ["  </variables>", "  <constraints>"]
        for relation, uses in self.groups.items():
            if len(uses) == 1 and relation.startswith("<extension>"):
                lines.append(f"    {relation.replace('%0 %1', uses[0])}")
            else:
                arguments = [f"      <args> {each} </args>" for each in uses]
                lines += ["    <group>", f"      {relation}", *arguments, "    </group>"]
        return "\n".join([*lines, "  </constraints>", "</instance>", ""])

    def _array(self) -> list[str]:
        holders: dict[str, list[str]] = {}
        for index, values in enumerate(self.domains):
            interval = len(values) > 1 and values[-1] - values[0] + 1 == len(values)
            text = f"{values[0]}..{values[-1]}" if interval else " ".join(map(str, values))
            holders.setdefault(text, []).append(f"x[{index}]")
        opening = f'    <array id="x" size="[{len(self.domains)}]">'
        if len(holders) == 1:
            return [f"{opening} {next(iter(holders))} </array>"]
        domains = [
            f'      <domain for="{" ".join(cells)}"> {text} </domain>'
            for text, cells in holders.items()
        ]
        return [opening, *domains, "    </array>"]
