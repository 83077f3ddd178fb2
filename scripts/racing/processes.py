"""Runs one process under limits, and measures all of it, start-up included.

Invariant: no child outlives the call that started it. A child's peak memory is never reported as
less than this process's own, so large work (reading, checking) is itself done in children.
"""

import contextlib
import math
import os
import resource
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import NamedTuple

CHECKOUT = Path(__file__).resolve().parents[2]


class BenchmarkError(Exception):
    """The benchmark cannot go on."""


class Limits(NamedTuple):
    seconds: float
    megabytes: int | None
    wall: bool = False  # Whether `seconds` is wall-clock time, not CPU time.


class Usage(NamedTuple):
    code: int
    cpu: float
    wall: float
    megabytes: float
    complaint: str  # The last line of standard error.


def measure(command: list[str], output: Path, limits: Limits) -> Usage:
    def restrict() -> None:
        _lower(resource.RLIMIT_CORE, 0)
        if not limits.wall:
            _lower(resource.RLIMIT_CPU, math.ceil(limits.seconds))
        if limits.megabytes is not None and sys.platform == "linux":
            _lower(resource.RLIMIT_AS, limits.megabytes << 20)

    # It is this checkout that is measured, whatever else is installed.
    search = os.pathsep.join(filter(None, [str(CHECKOUT), os.environ.get("PYTHONPATH")]))
    errors = output.with_suffix(".errors")
    with output.open("wb") as standard_output, errors.open("wb") as standard_error:
        start = time.perf_counter()
        child = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=standard_output,
            stderr=standard_error,
            cwd=output.parent,
            env=os.environ | {"PYTHONPATH": search},
            preexec_fn=restrict,
            start_new_session=True,
        )
    # On a busy machine CPU time comes slowly, so then the clock only catches a hung process.
    patience = limits.seconds if limits.wall else 5 * limits.seconds + 5
    timer = threading.Timer(patience, _end, [child.pid])
    try:
        timer.start()
        _, status, used = os.wait4(child.pid, 0)
    except BaseException:
        _end(child.pid)
        child.wait()
        raise
    finally:
        timer.cancel()
    wall = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(status)
    megabytes = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    complaint = errors.read_text(errors="replace").strip().rpartition("\n")[2][:200]
    return Usage(child.returncode, used.ru_utime + used.ru_stime, wall, megabytes, complaint)


def _lower(kind: int, limit: int) -> None:
    """A tighter limit on the benchmark itself stays in force."""
    inherited = resource.getrlimit(kind)[1]
    limit = limit if inherited == resource.RLIM_INFINITY else min(limit, inherited)
    resource.setrlimit(kind, (limit, limit))


def _end(group: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(group, signal.SIGKILL)
