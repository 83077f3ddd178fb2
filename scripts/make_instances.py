"""Write a set of benchmark instances, named FAMILY-N. The same seed gives the same files.

random   3-SAT at the threshold, of 250 to 300 variables
crafted  hard combinatorial formulas (needs cnfgen)
miters   circuits against their optimised copies (needs ABC, Debian's berkeley-abc)
large    easy formulas of half a million and five million clauses
csp      binary CSPs in XCSP3, like the competitions' families
"""

import argparse
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from zlib import crc32

sys.path.insert(1, str(Path(__file__).resolve().parents[1]))  # A checkout needs no installing.

from families import cnf, csp, miters


def write(folder: Path, which: str, seed: int) -> Iterator[Path]:
    def place(family: str, number: int, suffix: str) -> tuple[Path, int]:
        """Each file has a seed of its own, so adding one changes no other."""
        name = f"{family}-{number}{suffix}"
        return folder / name, crc32(f"{seed} {name}".encode())

    if which == "csp":
        for family, (make, sizes) in csp.FAMILIES.items():
            for number, size in enumerate(sizes, 1):
                path, own_seed = place(family, number, ".xml")
                path.write_text(make(own_seed, *size).text())
                yield path
    elif which == "crafted":
        for family, commands in cnf.CRAFTED.items():
            for number, arguments in enumerate(commands, 1):
                path, own_seed = place(family, number, ".cnf")
                cnf.write_crafted(path, own_seed, arguments)
                yield path
    elif which == "miters":
        for family, circuits in miters.CIRCUITS.items():
            for number, circuit in enumerate(circuits, 1):
                for kind, optimiser in miters.OPTIMISERS.items():
                    path, _ = place(f"{family}-{kind}", number, ".cnf")
                    miters.write_miter(path, circuit, optimiser)
                    yield path
    else:
        shapes = cnf.RANDOM if which == "random" else cnf.LARGE
        for number, (variables, ratio) in enumerate(shapes, 1):
            path, own_seed = place(which, number, ".cnf")
            cnf.write_random(path, own_seed, variables, ratio)
            yield path


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="OUT_DIR")
    parser.add_argument("set", choices=("random", "crafted", "miters", "large", "csp"))
    parser.add_argument("--seed", type=int, default=0, help="default: 0")
    options = parser.parse_args(arguments)
    if options.set == "crafted" and find_spec("cnfgen") is None:
        parser.error("the crafted set needs cnfgen")
    if options.set == "miters" and miters.ABC is None:
        parser.error("the miters need ABC: apt install berkeley-abc")
    options.folder.mkdir(parents=True, exist_ok=True)
    for path in write(options.folder, options.set, options.seed):
        print(path, flush=True)


if __name__ == "__main__":
    main()
