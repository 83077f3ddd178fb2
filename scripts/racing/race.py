"""Runs the contestants on one instance, one process at a time, and judges their answers.

Invariant: preparing and checking happen outside the timed process.
"""

import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from racing.contestants import MODEL, Contestant
from racing.instances import UNTIMED, Instance, prepare
from racing.processes import Limits, Usage, measure
from racing.results import Run

STATUSES = {
    "SATISFIABLE": "SAT",
    "UNSATISFIABLE": "UNSAT",
    "UNKNOWN": "UNKNOWN",
    "UNSUPPORTED": "UNSUPPORTED",
}
CHECK = """
import sys
from satcsp.formats import read
from satcsp.formats.solutions import check_solution
print(check_solution(read(sys.argv[1]), sys.argv[2]) or "")
"""


def race(
    instance: Instance, contestants: Sequence[Contestant], seeds: Sequence[int], limits: Limits
) -> Iterator[Run]:
    entered = [each for each in contestants if instance.kind in each.kinds]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        plain = prepare(instance, folder)
        encoding, output = folder / "our-encoding.cnf", folder / "output.txt"
        if any(each.encoded for each in entered):
            convert = [sys.executable, "-m", "satcsp", "convert", str(plain), str(encoding)]
            converted = measure(convert, output, UNTIMED)
        for seed in seeds:
            for each in entered:
                file = encoding if each.encoded else plain
                if each.encoded and converted.code:
                    usage, status = converted._replace(cpu=0, wall=0, megabytes=0), "ERROR"
                else:
                    capped = limits._replace(megabytes=None) if each.caps_itself else limits
                    usage = measure(each.command(str(file), seed), output, capped)
                    status = _status(file, output, usage, limits)
                verdict, note = _judge(status, instance.answer, file, output)
                if each.encoded and verdict == "checked":  # Only against the encoding.
                    verdict = ""
                if status == "ERROR":
                    note = f"exit code {usage.code}: {usage.complaint}"
                figures = round(usage.cpu, 4), round(usage.wall, 4), round(usage.megabytes, 1)
                about = instance.name, instance.kind, instance.family
                yield Run(*about, each.name, seed, status, verdict, *figures, limits.seconds, note)


def _status(file: Path, output: Path, usage: Usage, limits: Limits) -> str:
    model = output.with_name(MODEL)
    if model.exists():
        _restate(model, file, output)
    spent = usage.wall if limits.wall else usage.cpu
    if usage.code < 0:  # Whatever it printed may be cut off.
        # The kernel enforces a CPU limit by a coarser clock than the one that it reports.
        return "TIMEOUT" if spent >= 0.8 * limits.seconds else "ERROR"
    with output.open(errors="replace") as lines:
        said = {line[2:].strip() for line in lines if line.startswith("s ")}
    status = STATUSES.get(said.pop(), "ERROR") if len(said) == 1 else "ERROR"
    agrees = usage.code == 0 or usage.code == {"SAT": 10, "UNSAT": 20}.get(status, usage.code)
    return status if agrees else "ERROR"


def _restate(model: Path, file: Path, output: Path) -> None:
    """Turn MiniSat's answer into competition output. It omits variables past the last one used."""
    answer, _, literals = model.read_text().partition("\n")
    model.unlink()
    if answer != "SAT":
        output.write_text("s UNSATISFIABLE\n" if answer == "UNSAT" else "")
        return
    with file.open("rb") as lines:
        header = next((line.split() for line in lines if line.lstrip().startswith(b"p")), [])
    declared = int(header[2]) if len(header) > 2 else 0
    given = literals.strip().removesuffix("0")
    unused = "".join(f"{variable} " for variable in range(given.count(" ") + 1, declared + 1))
    output.write_text(f"s SATISFIABLE\nv {given}{unused}0\n")


def _judge(status: str, expected: str, file: Path, output: Path) -> tuple[str, str]:
    if {status, expected} == {"SAT", "UNSAT"}:
        return "wrong", f"the manifest says {expected}"
    if status != "SAT":
        return "", ""
    finding = output.with_name("finding.txt")
    usage = measure([sys.executable, "-c", CHECK, str(file), str(output)], finding, UNTIMED)
    if usage.code:
        return "unchecked", usage.complaint
    fault = finding.read_text().strip()
    return "wrong" if fault else "checked", fault
