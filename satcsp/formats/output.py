"""Output files. Invariant: a file appears whole or not at all, and never in place of an input."""

from __future__ import annotations

import os
import stat
import sys
from contextlib import contextmanager, suppress

from satcsp.formats import compression
from satcsp.problem.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import BinaryIO

_FORMATS = {".cnf": "cnf", ".dimacs": "cnf", ".json": "json", ".xml": "xcsp3", ".xcsp3": "xcsp3"}
_DESCRIPTORS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


@contextmanager
def replacing(
    path: str | os.PathLike[str], inputs: Iterable[str | os.PathLike[str]] = ()
) -> Iterator[BinaryIO]:
    """A binary file that appears at `path` if the block succeeds.

    Devices, pipes and "-" (standard output) are written directly. An `OSError`, one from the block
    too, becomes an `InputError`.
    """
    name = os.fspath(path)
    try:
        if name == "-":
            sys.stdout.flush()
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
            return
        existing = _status(name)
        if existing and stat.S_ISREG(existing.st_mode):
            _check_replaceable(name, existing, inputs)
        if name.startswith(_DESCRIPTORS) or (existing and not stat.S_ISREG(existing.st_mode)):
            with open(name, "ab") as file:
                yield file
        else:
            with _renamed_at_the_end(name, existing) as staged:
                yield staged
    except OSError as error:
        shown = "<stdout>" if name == "-" else name
        raise InputError(f"cannot write the file: {error.strerror or error}", shown) from None


def _status(name: str | os.PathLike[str] | int) -> os.stat_result | None:
    try:
        return os.stat(name)
    except OSError:
        return None
    except ValueError as error:
        raise InputError(f"this is no name for a file: {error}", ascii(name)) from None


def _check_replaceable(
    name: str, existing: os.stat_result, inputs: Iterable[str | os.PathLike[str]]
) -> None:
    for given in inputs:
        status = _status(0 if given == "-" else given)
        if status and os.path.samestat(status, existing):
            raise InputError("this is an input, and will not be overwritten", name)
    if not os.access(name, os.W_OK):  # Renaming would get round the file's protection.
        raise InputError("cannot write the file: it is read-only", name)


@contextmanager
def _renamed_at_the_end(name: str, existing: os.stat_result | None) -> Iterator[BinaryIO]:
    if not os.path.basename(name):
        raise InputError("cannot write the file: it has no name", name)
    target = os.path.realpath(name)  # A link stays a link.
    temporary = os.path.join(os.path.dirname(target), f".satcsp-{os.urandom(6).hex()}.part")
    try:
        with open(temporary, "xb") as file:
            if existing:
                os.chmod(temporary, stat.S_IMODE(existing.st_mode))
            yield file
        os.replace(temporary, target)
    except BaseException:
        with suppress(OSError):
            os.unlink(temporary)
        raise


def suffixes(path: str | os.PathLike[str]) -> tuple[str | None, str]:
    """The format that a name asks for, and its kind of compression or ""."""
    stem, packing = compression.without_packing(os.fspath(path).lower())
    return _FORMATS.get(os.path.splitext(stem)[1]), packing


def write_text(file: BinaryIO, pieces: Iterable[str], packing: str) -> None:
    packer = compression.packer(packing) if packing else None
    for piece in map(str.encode, pieces):
        file.write(packer.compress(piece) if packer else piece)
    if packer:
        file.write(packer.flush())
