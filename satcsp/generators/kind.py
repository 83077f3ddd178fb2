"""Declares a generator once, for Python, the command line and study files alike.

Invariant: a generator's body sees only arguments of the declared types and ranges. Names and
defaults come from its signature, so they cannot drift from the declaration.
"""

from collections.abc import Callable, Iterable
from difflib import get_close_matches
from functools import update_wrapper
from inspect import signature
from numbers import Integral, Real
from typing import Any, Generic, NamedTuple, ParamSpec

from satcsp.problem.errors import InputError, UnsupportedError, brief
from satcsp.problem.problem import Problem

Arguments = ParamSpec("Arguments")

LARGEST = 2**64  # Past this no number is meant, and arithmetic on floats could overflow.


class Parameter(NamedTuple):
    """`type` is int, float, bool or str. A `default` of None may also be passed."""

    type: type[Any]
    help: str
    low: float = 0
    high: float = LARGEST
    choices: tuple[str, ...] = ()
    name: str = ""
    default: Any = None
    required: bool = False

    def checked(self, value: Any) -> Any:
        if value is None and self.default is None and not self.required:
            return None
        if self.choices:
            if str(value).lower() not in self.choices:
                raise unknown(self.name, value, self.choices)
            return str(value).lower()
        if self.type is bool:
            if not isinstance(value, bool):
                raise InputError(f"{self.name} must be true or false, not {brief(value)}")
            return value
        if isinstance(value, bool) or not isinstance(value, Integral if self.type is int else Real):
            noun = "a whole number" if self.type is int else "a number"
            raise InputError(f"{self.name} must be {noun}, not {brief(value)}")
        number: Any = value
        if not self.low <= number <= self.high:
            bound = f"at most {self.high:,}" if number > self.high else f"at least {self.low:,}"
            raise InputError(f"{self.name} must be {bound}, not {brief(value)}")
        return self.type(value)


SEED = Parameter(int, "the seed of the random choices", default=0)


class Kind(Generic[Arguments]):
    """A generator: call it as the function that it wraps."""

    def __init__(self, body: Callable[Arguments, Problem], declared: dict[str, Parameter]) -> None:
        update_wrapper(self, body)
        self._body: Callable[..., Problem] = body
        self.description = (body.__doc__ or "").partition("\n")[0]
        self.parameters = tuple(
            declared[name]._replace(name=name, required=True)
            if formal.default is formal.empty
            else declared[name]._replace(name=name, default=formal.default)
            for name, formal in signature(body).parameters.items()
        )
        self.seeded = "seed" in declared

    def __reduce__(self) -> str:
        return self._body.__name__  # Pickled by name, as a function is.

    def __call__(self, *ordered: Arguments.args, **named: Arguments.kwargs) -> Problem:
        title = self._body.__name__.replace("_", "-")
        known = {parameter.name: parameter for parameter in self.parameters}
        for name in named:
            if name not in known:
                raise unknown(f"parameter of {title}", name, known)
        given = signature(self._body).bind_partial(*ordered, **named).arguments
        for parameter in self.parameters:
            if parameter.required and parameter.name not in given:
                raise InputError(f"{title} needs {parameter.name}: {parameter.help}")
        return self._body(**{name: known[name].checked(value) for name, value in given.items()})


def generator(**declared: Parameter) -> Callable[[Callable[Arguments, Problem]], Kind[Arguments]]:
    """The first line of the function's docstring becomes the description."""
    return lambda body: Kind(body, declared)


def unknown(noun: str, given: object, known: Iterable[str]) -> InputError:
    names = list(known)
    nearest = get_close_matches(str(given).lower(), names, n=1)
    hint = f"did you mean {nearest[0]}?" if nearest else f"choose from {', '.join(names)}"
    return InputError(f"{brief(given)} is no {noun}; {hint}")


def within(count: int, limit: int, noun: str) -> None:
    """Refuse a size before anything of that size is made."""
    if count > limit:
        raise UnsupportedError(f"the problem would have more than {limit:,} {noun}")
