"""Write a set of benchmark instances, named FAMILY-N. The same seed gives the same files.

random   3-SAT at the threshold, of 250 to 300 variables
crafted  hard combinatorial formulas (needs cnfgen)
miters   circuits against their optimised copies (needs ABC, Debian's berkeley-abc)
large    easy formulas of half a million and five million clauses
csp      binary CSPs in XCSP3, like the competitions' families
model-rb planted Model RB problems of 45 and 50 variables
circuits bounded model checking of the AIGER files that a manifest lists (needs --manifest)
"""

import argparse
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from zlib import crc32

sys.path.insert(1, str(Path(__file__).resolve().parents[1]))  # A checkout needs no installing.

from families import circuits, cnf, csp, miters


def write(folder: Path, which: str, seed: int) -> Iterator[Path]:
    def place(family: str, number: int, suffix: str) -> tuple[Path, int]:
        """Each file has a seed of its own, so adding one changes no other."""
        name = f"{family}-{number}{suffix}"
        return folder / name, crc32(f"{seed} {name}".encode())

    if which in ("csp", "model-rb"):
        for family, (make, sizes) in (csp.FAMILIES if which == "csp" else csp.MODEL_RB).items():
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
        for family, shapes in miters.CIRCUITS.items():
            for number, circuit in enumerate(shapes, 1):
                for kind, optimiser in miters.OPTIMISERS.items():
                    path, _ = place(f"{family}-{kind}", number, ".cnf")
                    miters.write_miter(path, circuit, optimiser)
                    yield path
    else:
        sizes_and_ratios = cnf.RANDOM if which == "random" else cnf.LARGE
        for number, (variables, ratio) in enumerate(sizes_and_ratios, 1):
            path, own_seed = place(which, number, ".cnf")
            cnf.write_random(path, own_seed, variables, ratio)
            yield path


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="OUT_DIR")
    sets = "random", "crafted", "miters", "large", "csp", "model-rb", "circuits"
    parser.add_argument("set", choices=sets)
    parser.add_argument("--manifest", type=Path, help="columns: file, family, steps, answer")
    parser.add_argument("--seed", type=int, default=0, help="default: 0")
    options = parser.parse_args(arguments)
    if options.set == "crafted" and find_spec("cnfgen") is None:
        parser.error("the crafted set needs cnfgen")
    if options.set == "miters" and miters.ABC is None:
        parser.error("the miters need ABC: apt install berkeley-abc")
    if options.set == "circuits" and not (options.manifest and options.manifest.is_file()):
        parser.error("the circuits need --manifest, a file of tab-separated values")
    options.folder.mkdir(parents=True, exist_ok=True)
    if options.set == "circuits":
        paths = circuits.write_all(options.manifest, options.folder)
    else:
        paths = write(options.folder, options.set, options.seed)
    for path in paths:
        print(path, flush=True)


if __name__ == "__main__":
    main()
