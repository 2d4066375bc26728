"""`ttc allocate`, with the page that the reference package cannot draw."""

from argparse import ArgumentParser, Namespace

from ttc_reference.commands import allocate
from ttc_reference.commands.common import OK


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    allocate.configure(parser)
    parser.add_argument("--html", metavar="FILE", help="also write a page that draws the steps")


def run(arguments: Namespace) -> int:
    """Run the command."""
    if arguments.html is None:
        return allocate.run(arguments)
    # Imported here, so that a run without a page starts as fast as it can.
    from ttc_audit.page.allocation_page import write_allocation_page
    from ttc_audit.page.destination import refuse_unwritable

    refuse_unwritable(arguments.html, arguments.csv)
    allocate.refuse_to_overwrite_input(arguments.html, arguments)
    outcome = allocate.outcome_of(arguments)
    write_allocation_page(outcome, arguments.html)
    allocate.report(outcome, arguments)
    return OK
