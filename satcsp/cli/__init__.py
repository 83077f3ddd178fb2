"""The `satcsp` command. A subcommand is a module with `declare(parser)` and `execute(options)`."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter

from satcsp.problem.errors import InputError
from satcsp.strategy import StrategyError
from satcsp.version import VERSION

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

BAD_INPUT = 1
BAD_USAGE = 2
WRONG_ANSWER = 3
INTERRUPTED = 130
CLOSED_PIPE = 141

COMMANDS = {
    "solve": "solve a CNF or CSP file; the default command",
    "check": "check a solution or a DRAT proof from any solver",
    "compare": "run several strategies, and set their counters side by side",
    "trace": "write a page that steps through a search",
    "experiment": "run a study: instances, strategies and seeds, on one machine or many",
    "report": "write the page, plots and CSV file of a study",
    "info": "describe a problem: sizes, density, induced widths",
    "generate": "write a random problem or a classic puzzle",
    "convert": "write a problem in another format",
    "strategies": "explain the presets and parts",
}

EXAMPLES = """
examples:
  satcsp formula.cnf
  satcsp solve puzzle.xml -s fc-cbj,learn=jumpback --count
  satcsp compare puzzle.xml -s bt -s cbj -s mac
  satcsp COMMAND --help
"""


class UsageError(Exception):
    """Options that do not go together."""


class Formatter(RawDescriptionHelpFormatter):
    def __init__(self, prog: str) -> None:
        super().__init__(prog, max_help_position=30, width=96)  # Asking the terminal is slow.


def run() -> NoReturn:
    """The entry point. It skips Python's clean-up, which is slow after a large problem."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # The caller has closed it, and wants only the exit code.
            setattr(sys, name, open(os.devnull, mode))
    code = main(sys.argv[1:])
    sys.stderr.flush()
    if "multiprocessing" in sys.modules or "coverage" in sys.modules:
        sys.exit(code)
    os._exit(code)


def main(arguments: list[str]) -> int:
    try:
        try:
            return _dispatch(arguments)
        finally:
            sys.stdout.flush()
    except SystemExit as stop:  # The parser has printed help, or what is wrong.
        return stop.code if isinstance(stop.code, int) else BAD_USAGE
    except (UsageError, StrategyError) as error:
        return _fail(f"satcsp: {error}", BAD_USAGE)
    except InputError as error:
        if error.file == "<stdout>" and isinstance(error.__context__, OSError):
            return _output_failed(error.__context__)
        return _fail(str(error) if error.file else f"satcsp: {error}", BAD_INPUT)
    except MemoryError:
        return _fail("satcsp: out of memory", BAD_INPUT)
    except KeyboardInterrupt:
        return _fail("satcsp: interrupted", INTERRUPTED)
    except OSError as error:
        if error.filename:
            return _fail(f"{error.filename}: {error.strerror or error}", BAD_INPUT)
        return _output_failed(error)
    except RuntimeError as error:
        from satcsp.solver.result import WrongAnswerError

        if str(error) == "can't start new thread":
            return _fail("satcsp: the system refused another thread; ask for fewer", BAD_INPUT)
        if not isinstance(error, WrongAnswerError):
            raise
        return _fail(f"satcsp: WRONG ANSWER: {error}", WRONG_ANSWER)


def _output_failed(error: OSError) -> int:
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Or the last flush would fail again.
    if isinstance(error, BrokenPipeError):  # The reader has had enough, as `head` does.
        return CLOSED_PIPE
    return _fail(f"<stdout>: cannot write: {error.strerror or error}", BAD_INPUT)


def _fail(message: str, code: int) -> int:
    print(message, file=sys.stderr)
    return code


def _dispatch(arguments: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # A name that the terminal cannot show is no error.
            stream.reconfigure(errors="backslashreplace")
    if arguments[:1] == ["help"] and arguments[-1] in COMMANDS:
        arguments = [arguments[-1], "--help"]
    if not arguments or arguments[0] in ("-h", "--help", "help"):
        print(_overview(), file=sys.stdout if arguments else sys.stderr)
        return 0 if arguments else BAD_USAGE
    if arguments[0] in ("-V", "--version"):
        from satcsp.native import COMPILED

        build = "compiled" if COMPILED else "not compiled: about 50 times slower"
        print(f"satcsp {VERSION} ({build})")
        return 0
    name, *rest = arguments if arguments[0] in COMMANDS else ["solve", *arguments]
    if arguments[0] not in COMMANDS and arguments[0].isalpha() and not os.path.exists(arguments[0]):
        from difflib import get_close_matches

        for nearest in get_close_matches(arguments[0], COMMANDS, n=1):
            raise UsageError(f"no command or file {arguments[0]!r}; did you mean {nearest!r}?")
    command = __import__(f"satcsp.cli.{name}", fromlist=["execute"])
    summary, _, examples = (command.__doc__ or "").partition("\n\nexamples:")
    parser = ArgumentParser(
        f"satcsp {name}",
        description=summary,
        epilog=f"examples:{examples}",
        formatter_class=Formatter,
        allow_abbrev=False,
    )
    command.declare(parser)
    parse = getattr(command, "parse", ArgumentParser.parse_intermixed_args)
    code: int = command.execute(parse(parser, rest))
    return code


def _overview() -> str:
    commands = "".join(f"  {name:12}{summary}\n" for name, summary in COMMANDS.items())
    return (
        "usage: satcsp [COMMAND] ... | satcsp --version\n\n"
        f"A SAT and CSP solver.\n\ncommands:\n{commands}{EXAMPLES.rstrip()}"
    )
