"""Reads `--assume` and `--project`."""

import re
import shlex
from typing import Any

from satcsp.cli import UsageError
from satcsp.problem.errors import brief
from satcsp.problem.problem import Problem


def assumptions_and_projection(
    problem: Problem, assume: str | None, project: str | bool | None
) -> dict[str, Any]:
    search: dict[str, Any] = {}
    names = {str(name): name for name in problem.names}
    if assume is not None and problem.is_cnf:
        search["assumptions"] = _literals(problem, assume, "--assume")
    elif assume is not None:
        search["assumptions"] = [_choice(problem, names, word) for word in _words(assume)]
    if project is True:
        if problem.projection is None:
            raise UsageError("the file has no `c ind` or `c p show` line; list the variables")
        search["project"] = problem.projection
    elif isinstance(project, str) and problem.is_cnf:
        search["project"] = [abs(each) for each in _literals(problem, project, "--project")]
    elif isinstance(project, str):
        search["project"] = [_named(names, word, "variable") for word in _words(project)]
    return search


def _words(text: str) -> list[str]:
    """Spaces or commas part them, and quotes keep one together."""
    lexer = shlex.shlex(text, posix=True)
    lexer.whitespace += ","
    lexer.whitespace_split = True
    lexer.commenters = ""
    try:
        return list(lexer)
    except ValueError as error:
        raise UsageError(f"cannot read {brief(text)}: {error}") from None


def _literals(problem: Problem, text: str, flag: str) -> list[int]:
    words = _words(text)
    if words[-1:] == ["0"]:  # As in a DIMACS line.
        words.pop()
    for word in words:
        if not re.fullmatch(r"[-+]?[0-9]{1,12}", word) or not (
            0 < abs(int(word)) <= problem.variable_count
        ):
            variables = f"the variables 1 to {problem.variable_count}"
            raise UsageError(f"{flag}: {brief(word)} is no literal of {variables}")
    return [int(word) for word in words]


def _choice(problem: Problem, names: dict[str, Any], word: str) -> tuple[Any, Any]:
    given, equals, value = word.rpartition("=")
    if not equals:
        raise UsageError(f"--assume: write name=value for a CSP, not {brief(word)}")
    name = _named(names, given, "variable")
    values = {str(each): each for each in problem.domain(name)}
    return name, _named(values, value, f"value of {given}")


def _named(known: dict[str, Any], word: str, what: str) -> Any:
    if word not in known:
        raise UsageError(f"{brief(word)} is no {what}")
    return known[word]
