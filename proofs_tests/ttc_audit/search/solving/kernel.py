"""The compiled inner loops of the sweep. Importing this module loads Numba."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar, cast

import numba
import numpy as np
from numba.cpython.unsafe import numbers as intrinsics

from ttc_audit.grid.tables import Numbers

Function = TypeVar("Function", bound=Callable[..., Any])
NOWHERE = -1
trailing_zeros: Any = intrinsics.trailing_zeros


def compiled(function: Function) -> Function:
    try:
        return cast(Function, numba.njit(nogil=True, cache=True)(function))
    except RuntimeError:
        # No folder for the cache can be written.
        return cast(Function, numba.njit(nogil=True)(function))


class Tables(NamedTuple):
    """The problem by classes. A set of live allocations is a row of 64-bit words."""

    sizes: Numbers  # [agent]: how many classes
    strides: Numbers  # [agent]: the step within a slab; a slab fixes the first agent's class
    slots: Numbers  # [first agent's class]: where its slab is stored
    live: Numbers  # [bit]: the allocation's number
    bits: Numbers  # [allocation]: its bit, or NOWHERE
    shares: Numbers  # [agent, allocation]: her bundle
    allowed: Numbers  # [agent, class, word]: what the axioms on bundles allow
    unbeaten: Numbers  # [agent, class, bundle, word]: where she does not prefer that bundle
    consents: Numbers  # [bit, agent, class, word]: the forbidden moves that she consents to
    pointers: Numbers  # [agent, class, bundle held, objects left]: her best object
    owners: Numbers  # [object]
    weights: Numbers  # [object]: with `numbers`, turns holders into an allocation's number
    numbers: Numbers


@compiled
def _advance(profile: Numbers, sizes: Numbers) -> None:
    for agent in range(len(profile) - 1, 1, -1):
        profile[agent] += 1
        if profile[agent] < sizes[agent]:
            return
        profile[agent] = 0


@compiled
def force(
    tables: Tables, grid: Numbers, starts: Numbers, targets: Numbers, first: int, seconds: Numbers
) -> tuple[int, int, int]:
    """Fill the grid where the first two agents have these classes, from the lower profiles.

    Returns the first place in the slab with no candidate left, the first with several (there TTC
    is followed if it is among them), and the first where the one candidate is not TTC's.
    """
    sizes, strides, slots, live, _, shares, allowed, unbeaten, consents = tables[:9]
    pointers, owners, weights, numbers = tables[9:]
    agents, words = len(sizes), allowed.shape[2]
    profile, held = np.zeros(agents, np.int64), np.zeros(agents, np.int64)
    wanted, stack = np.zeros(agents, np.int64), np.zeros(agents, np.int64)
    left_over = np.zeros(words, np.uint64)
    slab, one = grid[slots[first]], np.uint64(1)
    held_mask, several, differs = pointers.shape[2] - 1, NOWHERE, NOWHERE
    profile[0] = first
    for second in seconds:
        profile[1] = second
        for place in range(second * strides[1], (second + 1) * strides[1]):
            for word in range(words):
                left_over[word] = ~np.uint64(0)
            for i in range(agents):
                here = profile[i]
                for word in range(words):
                    left_over[word] &= allowed[i, here, word]
                for link in range(starts[i, here], starts[i, here + 1]):
                    if i == 0:
                        other = grid[slots[targets[link]], place]
                    else:
                        other = slab[place + (targets[link] - here) * strides[i]]
                    for word in range(words):
                        left_over[word] &= unbeaten[i, here, shares[i, other], word]

            # TTC: follow the pointers, and execute each cycle as the walk closes it.
            left, code, depth = (1 << len(owners)) - 1, 0, 0
            for i in range(agents):
                held[i] = 0
            while left:
                if depth == 0:
                    stack[0], depth = owners[pointers[0, first, 0, left]], 1
                i = stack[depth - 1]
                wanted[i] = pointers[i, profile[i], held[i] & held_mask, left]
                start = 0
                while start < depth and stack[start] != owners[wanted[i]]:
                    start += 1
                if start == depth:
                    stack[depth] = owners[wanted[i]]
                    depth += 1
                    continue
                for position in range(start, depth):
                    i = stack[position]
                    held[i] |= 1 << wanted[i]
                    left ^= 1 << wanted[i]
                    code += i * weights[wanted[i]]
                depth = start
            traded = numbers[code]

            count, choice = 0, NOWHERE
            for word in range(words):
                rest = left_over[word]
                while rest:
                    bit = 64 * word + np.int64(trailing_zeros(rest))
                    rest &= rest - one
                    blocked = np.uint64(0)
                    for part in range(consents.shape[3]):
                        common = consents[bit, 0, first, part]
                        for i in range(1, agents):
                            common &= consents[bit, i, profile[i], part]
                        blocked |= common
                    if not blocked:
                        count += 1
                        if choice != traded:
                            choice = live[bit]
            if count == 0:
                return place, several, differs
            if count > 1 and several == NOWHERE:
                several = place
            if choice != traded and differs == NOWHERE:
                differs = place
            slab[place] = choice
            _advance(profile, sizes)
    return NOWHERE, several, differs


@compiled
def first_broken(
    tables: Tables, grid: Numbers, starts: Numbers, targets: Numbers, first: int, seconds: Numbers
) -> int:
    """The first place in the slab where an agent gains by one of these links."""
    sizes, strides, slots, _, bits, shares, _, unbeaten = tables[:8]
    profile, slab = np.zeros(len(sizes), np.int64), grid[slots[first]]
    profile[0] = first
    for second in seconds:
        profile[1] = second
        for place in range(second * strides[1], (second + 1) * strides[1]):
            bit = bits[slab[place]]
            flag = np.uint64(1) << np.uint64(bit & 63)
            for i in range(len(sizes)):
                here = profile[i]
                for link in range(starts[i, here], starts[i, here + 1]):
                    if i == 0:
                        other = grid[slots[targets[link]], place]
                    else:
                        other = slab[place + (targets[link] - here) * strides[i]]
                    if not unbeaten[i, here, shares[i, other], bit >> 6] & flag:
                        return int(place)
            _advance(profile, sizes)
    return NOWHERE
