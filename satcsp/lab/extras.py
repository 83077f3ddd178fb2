"""Says how to install an optional dependency, before any work is done that would need it."""

from importlib.util import find_spec

from satcsp import UnsupportedError

_MODULES = {"lab": ("jinja2", "matplotlib", "psutil", "scipy"), "cluster": ("distributed",)}


def require(extra: str) -> None:
    missing = [module for module in _MODULES[extra] if find_spec(module) is None]
    if missing:
        raise UnsupportedError(
            f'this needs {", ".join(missing)}; install with: pip install "satcsp[{extra}]"'
        )
