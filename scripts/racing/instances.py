"""Finds instances, with what a manifest knows of them, and makes the copy that all solvers read.

Invariant: an instance's name (its folder and file) and its half depend on nothing but the files
given, so saved results can be joined with new ones.
"""

import csv
import lzma
import os
import re
import shutil
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from racing.contestants import find_program
from racing.processes import BenchmarkError, Limits, measure

KINDS = {".cnf": "CNF", ".dimacs": "CNF", ".xml": "CSP", ".csp": "CSP"}
UNTIMED = Limits(seconds=900, megabytes=None)


class Instance(NamedTuple):
    name: str
    path: Path
    kind: str
    family: str
    answer: str  # SAT, UNSAT, or empty if no manifest says.
    shuffle: int | None


def find_instances(paths: Iterable[Path], shuffle: int | None) -> list[Instance]:
    found: dict[str, Instance] = {}
    for given in paths:
        if not given.exists():
            raise BenchmarkError(f"{given} does not exist")
        candidates = given.rglob("*") if given.is_dir() else [given]
        files = [each for each in candidates if each.is_file() and _plain(each).suffix in KINDS]
        if not files:
            raise BenchmarkError(f"{given} holds no {', '.join(KINDS)} file, plain or .xz")
        for file in files:
            instance = _instance(file.parent.resolve() / file.name, shuffle)
            other = found.setdefault(instance.name, instance)
            if other != instance:
                raise BenchmarkError(f"{other.path} and {instance.path} would have one name")
    return [found[name] for name in sorted(found)]


def _plain(path: Path) -> Path:
    return path.with_suffix("") if path.suffix == ".xz" else path


def _instance(path: Path, shuffle: int | None) -> Instance:
    plain = _plain(path)
    kind = KINDS[plain.suffix]
    if shuffle is not None and kind != "CNF":
        raise BenchmarkError(f"only CNF can be shuffled, not {path}")
    known = _manifest(path.parent).get(plain) or _manifest(path.parent.parent).get(plain, {})
    family = known.get("family") or re.sub(r"[-_]\d.*", "", plain.stem)
    name = f"{path.parent.name}/{plain.name}" + ("" if shuffle is None else f"#{shuffle}")
    return Instance(name, path, kind, family, known.get("answer", ""), shuffle)


@cache
def _manifest(folder: Path) -> dict[Path, dict[str, str]]:
    if not (folder / "manifest.tsv").exists():
        return {}
    with (folder / "manifest.tsv").open(newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        return {_plain(folder / row["file"]): row for row in rows}


def prepare(instance: Instance, folder: Path) -> Path:
    """The instance as a plain file, shuffled if that was asked."""
    path = instance.path
    if path.suffix == ".xz":
        path = folder / _plain(path).name
        with lzma.open(instance.path) as packed, path.open("wb") as plain:
            shutil.copyfileobj(packed, plain)
    if instance.kind == "CNF":
        path = _without_trailer(path, folder)
    if instance.shuffle is None:
        return path
    shuffled = folder / f"shuffled-{path.name}"
    command = [find_program("cnfshuffle"), "-q", "-S", str(instance.shuffle), "-i", str(path)]
    usage = measure(command, shuffled, UNTIMED)
    if usage.code:
        raise BenchmarkError(f"cnfshuffle failed on {instance.name}: {usage.complaint}")
    return shuffled


def _without_trailer(path: Path, folder: Path) -> Path:
    """SATLIB's files end with a `%` line, which most peers refuse."""
    with path.open("rb") as file:
        start = file.seek(max(0, path.stat().st_size - 64))
        at = file.read().find(b"\n%")
    if at < 0:
        return path
    trimmed = shutil.copyfile(path, folder / f"trimmed-{path.name}")
    os.truncate(trimmed, start + at + 1)
    return trimmed
