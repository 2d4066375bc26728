"""The `ttc` command."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext, redirect_stdout, suppress
from functools import partial
from importlib import import_module

from ttc_audit.commands.watching import MEMORY_RAN_OUT, watched
from ttc_audit.grid.ceilings import is_lack_of_memory
from ttc_audit.output.console import notice, print_json
from ttc_audit.output.statuses import BAD_INPUT, UNDECIDED
from ttc_audit.output.undecided import undecided_json
from ttc_audit.version import VERSION
from ttc_reference.files.atomic import STANDARD_OUTPUT, descriptor_of
from ttc_spec.errors import InputError

# Only the chosen command's module is imported, so that no command pays for another's solvers.
COMMANDS = {
    "audit": ("ttc_audit.commands.audit", "check the claims of the paper"),
    "prove": ("ttc_audit.commands.prove", "have Coq check the proofs for every size"),
    "allocate": ("ttc_audit.commands.allocate", "run a rule on a market"),
    "check": ("ttc_audit.commands.check", "judge an allocation against the axioms"),
    "axioms": ("ttc_audit.commands.axioms", "judge a rule at every profile of a shape"),
    "search": ("ttc_audit.commands.search", "find the rules that have some axioms"),
    "verify": ("ttc_audit.commands.verify", "check a certificate written by search"),
    "conform": ("ttc_audit.commands.conform", "test your own TTC or ATTC program"),
    "vectors": ("ttc_audit.commands.vectors", "write test cases for any language"),
    "benchmark": ("ttc_audit.commands.benchmark", "measure the search and the fast rules"),
}
INTERRUPTED, PIPE_CLOSED = 130, 141
_OUTPUT_FLAGS = ("html", "findings", "save", "certificate", "dimacs")


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ttc",
        description='The executable edition of Coreno and Feng, "Axioms for Top Trading Cycles '
        'in Multi-Object Reallocation".',
    )
    parser.add_argument("--version", action="version", version=f"ttc-axioms {VERSION}")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (module_name, summary) in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        if name in words[:1]:
            module = import_module(module_name)
            module.configure(subparser)
            subparser.add_argument("--json", action="store_true", help="print JSON")
            subparser.set_defaults(run=module.run)
    return parser


def _give_up(words: Sequence[str], reason: str) -> int:
    """Report "undecided". The command's own parser may be what could not be loaded."""
    reader = argparse.ArgumentParser(add_help=False)
    reader.add_argument("--json", action="store_true")
    reader.add_argument("--axioms", nargs="?")
    given, _ = reader.parse_known_args(words)
    notice(f"ttc {words[0]}: undecided: {reason}")
    if given.json:
        named = filter(None, map(str.strip, (given.axioms or "").split(",")))
        print_json(undecided_json(words[0], reason, (x if ":" in x else x.upper() for x in named)))
    return UNDECIDED


def _run(words: Sequence[str]) -> int:
    arguments = _parser(words).parse_args(words)
    named = (getattr(arguments, flag, None) for flag in _OUTPUT_FLAGS)
    taken = any(isinstance(x, str) and descriptor_of(x) == STANDARD_OUTPUT for x in named)
    # A file sent to standard output has it to itself, so that the next program can read it.
    with redirect_stdout(sys.stderr) if taken and not arguments.json else nullcontext():
        status: int = arguments.run(arguments)
    sys.stdout.flush()
    return status


def _forget_output() -> None:
    """Python flushes standard output again at exit."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _guarded(words: Sequence[str]) -> int:
    try:
        return _run(words)
    except KeyboardInterrupt:
        notice("interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        _forget_output()
        return PIPE_CLOSED
    except Exception as error:
        if is_lack_of_memory(error):
            reason = MEMORY_RAN_OUT
        elif isinstance(error, InputError):
            notice(f"ttc {words[0]}: {error}")
            return BAD_INPUT
        elif isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EFBIG):
            _forget_output()
            notice(f"ttc {words[0]}: cannot write: {error.strerror}")
            return BAD_INPUT
        elif _is_lost_worker(error):
            reason = "a worker process died, as one does when memory runs out"
        else:
            raise
    # Only now is the memory of the failed work free again.
    return _give_up(words, reason)


def _is_lost_worker(error: Exception) -> bool:
    from concurrent.futures import BrokenExecutor

    return isinstance(error, BrokenExecutor)


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    words = sys.argv[1:] if argv is None else list(argv)
    if sys.stdout is None:
        notice("ttc: standard output is closed")
        return BAD_INPUT
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    if argv is not None or not words:
        return _guarded(words)
    return watched(partial(_guarded, words), partial(_give_up, words))
