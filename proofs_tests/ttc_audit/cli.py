"""The `ttc` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from ttc_audit.output.console import notice
from ttc_audit.output.statuses import BAD_INPUT
from ttc_audit.version import VERSION
from ttc_spec.errors import InputError

# Only the chosen command's module is imported, so that no command pays for another's solvers.
COMMANDS = {
    "audit": ("ttc_audit.commands.audit", "check the claims of the paper"),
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


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    words = sys.argv[1:] if argv is None else list(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = _parser(words).parse_args(words)
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        notice(f"ttc {arguments.command}: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        notice("interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    return status
