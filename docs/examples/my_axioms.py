"""Two axioms of one's own, for `ttc search --axioms my_axioms:NAME`."""

from ttc_spec import Allocation, Market, Preference


def best_object_no_worse(market: Market, allocation: Allocation) -> bool:
    """Everyone's best object is at least as good as the best that she brought."""
    return all(
        min(map(preference.rank, allocation[i])) <= min(map(preference.rank, market.endowment[i]))
        for i, preference in market.preferences.items()
    )


def opting_out(truth: Preference, report: Preference, endowment: frozenset[str]) -> bool:
    """No report pays that puts all her own objects first."""
    return set(report.ranking[: len(endowment)]) == endowment
