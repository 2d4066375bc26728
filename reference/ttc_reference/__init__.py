"""The paper's rules, written against the spec's contracts, and market files."""

from ttc_reference.files.from_json import market_from_dict
from ttc_reference.files.loading import load_market
from ttc_reference.files.matrices import market_from_matrix
from ttc_reference.files.to_json import market_to_dict
from ttc_reference.library import allocate, attc, check, ttc

__all__ = [
    "allocate",
    "attc",
    "check",
    "load_market",
    "market_from_dict",
    "market_from_matrix",
    "market_to_dict",
    "ttc",
]
