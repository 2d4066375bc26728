"""Which voters of a PrefLib file become agents."""

from bisect import bisect_right
from itertools import accumulate
from random import Random

from ttc_reference.files.preflib import Election, Order
from ttc_spec.bundles import Agent
from ttc_spec.errors import InputError


def _drawn(count: int, total: int, seed: int) -> list[int]:
    """Floyd's sample of distinct places, by `random()`, which is the same in every Python."""
    draw = Random(f"voters {seed}").random
    places: set[int] = set()
    for last in range(total - count, total):
        place = min(last, int(draw() * (last + 1)))
        places.add(last if place in places else place)
    return sorted(places)


def chosen_ballots(
    election: Election, voters: int | None, sample: int | None, seed: int
) -> tuple[dict[Agent, Order], list[str]]:
    """The orders of agents 1, 2, ..., and a notice if some voters are left out."""
    if voters is not None and sample is not None:
        raise InputError("give either --voters or --sample")
    total, size = election.voters, len(election.alternatives)
    flag, asked = ("--voters", voters) if sample is None else ("--sample", sample)
    count = total if asked is None else asked
    if not 0 <= count <= total:
        raise InputError(f"{flag} {count} does not fit a file of {total} voters")
    if count > size:
        raise InputError(
            f"{count} voters cannot each own one of {size} alternatives; keep the first few with "
            f"--voters {size} or less, or draw that many with --sample"
        )
    ends = list(accumulate(order.voters for order in election.orders))
    places = range(count) if sample is None else _drawn(count, total, seed)
    orders = [election.orders[bisect_right(ends, place)] for place in places]
    ballots = {str(number): order for number, order in enumerate(orders, start=1)}
    if count == total:
        return ballots, []
    if sample is not None:
        return ballots, [f"drew {count} of {total} voters with seed {seed}"]
    different = len({order.line for order in orders})
    alike = "all identical" if different == 1 else f"with only {different} different ballots"
    kept = f"kept the first {count} of {total} voters" + f", {alike}" * (different < count)
    return ballots, [f"{kept}; --sample {count} draws them at random instead, by --seed"]
