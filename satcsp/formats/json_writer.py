"""Writes the JSON format, a constraint a line. A binary table of supports keeps the plain form."""

import json
from collections.abc import Hashable, Iterator
from typing import Any

from satcsp import operators
from satcsp.formats.expressions import unparse
from satcsp.formats.json_values import VERSION
from satcsp.formats.spelling import has_stars, has_value, meaningful_rows, symbols_of
from satcsp.problem.errors import UnsupportedError, brief
from satcsp.problem.problem import Problem
from satcsp.problem.relations import Expression, Relation, Sum, Table


def pieces(problem: Problem) -> Iterator[str]:
    symbols = symbols_of(problem)
    yield f'{{"version": {VERSION},\n "names": {_text(problem.names)},\n "domains": ['
    for index, domain in enumerate(problem.domains):
        yield f"{',' * (index > 0)}\n  {_text(tuple(domain.values))}"
    yield '],\n "constraints": ['
    texts: dict[int, tuple[bool, str]] = {}
    for index, (scope, relation) in enumerate(problem.constraints):
        if id(relation) not in texts:
            members = _members(relation, len(scope), symbols)
            plain = len(scope) == 2 and list(members) == ["allowed"]
            texts[id(relation)] = plain, _text(members["allowed"] if plain else members)
        plain, text = texts[id(relation)]
        yield f"{',' * (index > 0)}\n  "
        yield f"[{scope[0]},{scope[1]},{text}]" if plain else f'{{"scope":{_text(scope)},{text[1:]}'
    yield "]}\n"


def _members(relation: Relation, arity: int, symbols: dict[int, Hashable]) -> dict[str, Any]:
    if isinstance(relation, Table):
        return _table(relation, symbols)
    if isinstance(relation, Expression):
        return _expression(relation, arity, symbols)
    if isinstance(relation, Sum):
        ends = [relation.low, relation.high]
        return {"sum": relation.coefficients, "within" if relation.inside else "outside": ends}
    codes = [code for code in sorted(relation.excepted) if has_value(code, symbols)]
    excepted = {"except": [symbols.get(code, code) for code in codes]} if codes else {}
    return {"all-different": True, **excepted}


def _table(table: Table, symbols: dict[int, Hashable]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    values = symbols
    if has_stars(table):
        wildcard = "*"
        while wildcard in symbols.values():
            wildcard += "*"
        members["wildcard"] = wildcard
        values = {**symbols, operators.ANY: wildcard}
    rows = [list(map(values.get, row, row)) for row in meaningful_rows(table, symbols)]
    return {"allowed" if table.allowed else "forbidden": rows, **members}


def _expression(expression: Expression, arity: int, symbols: dict[int, Hashable]) -> dict[str, Any]:
    used: dict[int, int] = {}

    def spell(code: int) -> str:
        return f"${used.setdefault(code, len(used))}" if code in symbols else str(code)

    text = unparse(expression.program, [f"%{place}" for place in range(arity)], spell)
    return {"expression": text, **({"values": [symbols[code] for code in used]} if used else {})}


def _text(value: Any) -> str:
    try:
        return json.dumps(value, separators=(",", ":"), allow_nan=False, default=_integer)
    except UnsupportedError:
        raise
    except ValueError as error:
        raise UnsupportedError(f"JSON cannot hold a name or value: {error}") from None


def _integer(value: Any) -> int:
    """NumPy's integers are not Python's."""
    if not hasattr(value, "__index__"):
        raise UnsupportedError(f"JSON cannot hold the name or value {brief(value)}")
    return int(value)
