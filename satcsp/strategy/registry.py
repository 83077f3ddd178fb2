"""Users' own parts, by name."""

from __future__ import annotations

from satcsp.problem.errors import InputError, brief
from satcsp.strategy.options import OPTIONS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from os import PathLike
    from typing import Any, TypeVar

    Part = TypeVar("Part", bound=Callable[..., Any])

PLUGINS: dict[str, dict[str, Callable[..., Any]]] = {
    part: {} for part in ("store", "variable-order", "value-order", "restarts", "learn")
}


class PluginError(InputError):
    """A plug-in cannot be registered, or has given a reply that makes no sense."""


def register(part: str, name: str) -> Callable[[Part], Part]:
    """A decorator that makes a function or a class the choice `part=name` of any strategy.

    A class is instantiated once for each solver. With `part=name:I`, the whole number I is the
    class's argument, or the function's last. `docs/extending.md` has an example of each part.
    """
    if part not in PLUGINS:
        raise PluginError(f"a plug-in is one of {', '.join(PLUGINS)}, not {brief(part)}")
    if not isinstance(name, str) or not name.replace("-", "").replace("_", "").isalnum():
        raise PluginError(f"a plug-in's name has letters, digits, - and _ only, not {brief(name)}")
    if name.lower() in OPTIONS[part].forms:
        raise PluginError(f"{part}={name} is built in; choose another name")

    def record(plugin: Part) -> Part:
        if not callable(plugin):
            raise PluginError(f"{part}={name} must be a function or a class")
        PLUGINS[part][name.lower()] = plugin
        return plugin

    return record


def load_plugin(path: str | PathLike[str]) -> None:
    """Run a Python file that registers parts. It is code, so it must be trusted."""
    import os
    import sys
    from importlib.machinery import ModuleSpec, SourceFileLoader
    from importlib.util import module_from_spec

    file = os.fspath(path)
    try:
        with open(file, "rb") as opened:
            source = opened.read()
    except OSError as error:
        raise InputError(f"cannot read the plug-in: {error.strerror}", file) from None
    name = "satcsp_plugin_" + "".join(filter(str.isalnum, os.path.abspath(file)))
    module = module_from_spec(ModuleSpec(name, SourceFileLoader(name, file)))  # For tracebacks.
    module.__file__ = file
    sys.modules[name] = module  # Dataclasses look their module up.
    exec(compile(source, file, "exec"), vars(module))
