"""Names for a found rule: no-trade, a serial dictatorship, or TTC from some endowment."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, permutations
from typing import Any, TypeAlias

import numpy as np

from ttc_audit.grid.tables import Numbers, Space
from ttc_audit.search.known_rule import DICTATORSHIP, NO_TRADE, KnownRule
from ttc_audit.search.solving import known_rules
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.repair import Exceptions
from ttc_audit.search.solving.whole_grid import amended
from ttc_reference.files.to_json import allocation_to_dict
from ttc_spec.allocations import Allocation

# As in JSON: "rule", and its "order" or "endowment".
Name: TypeAlias = dict[str, Any]
# [agent, profile] of preferences to [agent, profile] of bundles.
ArrayRule: TypeAlias = Callable[[Numbers], Numbers]

_SAMPLES = 32
# Two named rules differ at far more than one profile in this many, so a large grid with fewer
# exceptions is not even built.
_LARGE_GRID, _RARE = 100_000, 1_000


def _trading(space: Space, start: Allocation, conditional: bool) -> tuple[Name, ArrayRule]:
    name = {"rule": "attc" if conditional else "ttc", "endowment": allocation_to_dict(start)}
    return name, partial(known_rules.traded_from, space, start, conditional)


def _named_rules(space: Space, sizes: list[int]) -> Iterator[tuple[Name, ArrayRule]]:
    """Plainest first, since on a narrow domain one rule can have several names."""
    forms = (True, False) if space.domain.conditional else (False,)
    yield from (_trading(space, space.endowment, form) for form in forms)
    owned = space.shares[:, [space.number_of(space.endowment)]]
    yield {"rule": NO_TRADE}, lambda profiles: owned
    for order in permutations(range(len(space.agents))):
        name = {"rule": DICTATORSHIP, "order": [space.agents[i] for i in order]}
        yield name, partial(known_rules.choose_in_turn, space, order)
    for start in space.allocations:
        if list(map(len, start.values())) == sizes:
            yield from (_trading(space, start, form) for form in forms)


def _first_that_fits(problem: Problem, table: Numbers, exceptions: Exceptions) -> Name | None:
    space = problem.space
    drawn = np.random.default_rng(0).integers(space.grid, size=(_SAMPLES, table.ndim))
    sample = np.array([*islice(exceptions, _SAMPLES), *drawn]).T

    def agrees(rule: ArrayRule, profiles: Numbers) -> bool:
        problem.budget.check()
        return bool((rule(profiles) == space.shares[:, table[*profiles]]).all())

    sizes = list(map(len, space.allocations[table.item(0)].values()))
    for name, rule in _named_rules(space, sizes):
        # The sample only turns names down. One is given after a look at every profile.
        if agrees(rule, sample) and all(agrees(rule, x) for x in known_rules.blocks(space)):
            return name
    return None


def recognize(
    problem: Problem, exceptions: Exceptions, known: KnownRule | None = None
) -> Name | None:
    """The name of the rule with these exceptions to TTC, or to a known rule, if it has one."""
    space, conditional = problem.space, problem.space.domain.conditional
    if not exceptions and known is None:
        return _trading(space, space.endowment, conditional)[0]
    if not exceptions and known is not None:
        is_named = known.name in (NO_TRADE, DICTATORSHIP)
        return {"rule": known.name, **known.to_dict()} if is_named else None
    if space.size > max(_LARGE_GRID, _RARE * len(exceptions)):
        return None
    if known is None:
        base = known_rules.trading_table(space, conditional)
    else:
        base = known_rules.known_table(space, known)
    return _first_that_fits(problem, amended(base, exceptions), exceptions)
