"""The flags that restrict a domain, which `search` and `axioms` share."""

from argparse import ArgumentParser


def add_restrictions(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--rankings",
        metavar="FAMILY|FILE",
        help="keep only single-peaked or single-dipped rankings, or those in a JSON file",
    )
    parser.add_argument(
        "--monotonic", action="store_true", help="on R, every object is desirable to everyone"
    )
