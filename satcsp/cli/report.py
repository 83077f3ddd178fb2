"""Write report.html, results.csv and plots/ from a study's folder, even while it runs.

examples:
  satcsp report results
  satcsp report results --measure nodes
"""

from argparse import ArgumentParser, Namespace

from satcsp import lab


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("directory", metavar="DIR")
    parser.add_argument(
        "--measure", metavar="NAME", help="seconds, or a counter such as nodes; default the study's"
    )


def execute(options: Namespace) -> int:
    print(lab.report(options.directory, measure=options.measure))
    return 0
