"""The market argument of `allocate` and `check`, with the flags that say how to read it."""

from argparse import ArgumentParser, Namespace

from ttc_reference.files.loading import load_market
from ttc_reference.files.preflib import DEALS
from ttc_spec.markets import Market


def add_market_flags(parser: ArgumentParser) -> None:
    """Add MARKET and its flags."""
    parser.add_argument(
        "market", metavar="MARKET", help="a JSON, CSV, TSV or PrefLib file, or - for standard input"
    )
    reading = parser.add_argument_group("reading files")
    reading.add_argument("--encoding", help="the code page of files that are not Unicode")
    reading.add_argument(
        "--separator", help="what separates objects within a CSV cell: a character, space or none"
    )
    preflib = parser.add_argument_group("PrefLib files, which do not say who owns what")
    preflib.add_argument("--endowments", metavar="FILE", help="each voter's objects, JSON or CSV")
    preflib.add_argument("--deal", choices=DEALS, help="deal the alternatives out to the voters")
    preflib.add_argument("--voters", type=int, metavar="N", help="keep the first N voters")
    preflib.add_argument("--seed", type=int, default=0, help="for --deal random (default 0)")


def market_of(arguments: Namespace) -> Market:
    """The market that the arguments name."""
    return load_market(
        arguments.market,
        encoding=arguments.encoding,
        separator=arguments.separator,
        endowments=arguments.endowments,
        deal=arguments.deal,
        voters=arguments.voters,
        seed=arguments.seed,
    )
