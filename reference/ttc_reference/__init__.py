"""The paper's rules, written against the spec's contracts, and market files."""

from ttc_reference.files.to_json import market_to_dict
from ttc_reference.rules.stepwise import attc, ttc

__all__ = ["attc", "market_to_dict", "ttc"]
