"""Random markets, made to trip the assumptions that programs make without saying so.

They come from a seed alone, not from Hypothesis, whose draws also depend on its version and on the
modules loaded: stored vectors and reported failures must be reproducible elsewhere.
"""

from random import Random
from string import ascii_lowercase
from typing import Any

from ttc_audit.conformance.faults import MarketDict
from ttc_reference.files.to_json import preference_to_json
from ttc_spec.markets import Shape
from ttc_spec.preferences.trees import Branch, LPTree, Tree

MOST_AGENTS, MOST_OBJECTS = 16, 32
_DEEPEST_FORK = 5

_NUMBERS = [str(number) for number in range(1, 41)]
_LETTERS = [*ascii_lowercase, *(2 * letter for letter in ascii_lowercase)]
_WORDS = [
    stem + ending
    for stem in ("Ann", "ann", "Anna", "Bo", "Zoë", "van Dyk", "room", "Room")
    for ending in ("", " 1", " 2", " 10", "-B")
]
# Pools for agents and for objects. With one pool for both, an agent and an object share a name.
_NAME_POOLS = (
    (_NUMBERS, _LETTERS),
    (_NUMBERS, _NUMBERS),
    (_WORDS, _LETTERS),
    ([letter.upper() for letter in _LETTERS], _WORDS),
    (_NUMBERS, [f"h{number}" for number in _NUMBERS]),
)


def random_shape(random: Random, progress: float, housing: bool) -> Shape:
    """A shape that tends to grow as `progress` goes from 0 to 1."""
    agents = random.randint(2, 4 + round((MOST_AGENTS - 4) * progress))
    most_objects = 6 + round((MOST_OBJECTS - 6) * progress)
    shape = [1] * agents
    for _ in range(0 if housing else random.randint(0, most_objects - agents)):
        shape[random.randrange(agents)] += 1
    return tuple(shape)


def _shuffled(random: Random, names: list[str]) -> list[str]:
    return random.sample(names, len(names))


def _names(random: Random, pool: list[str], count: int) -> list[str]:
    # The start of a pool has no gaps; the whole of it puts "10" beside "2" in small markets.
    return random.sample(random.choice((pool[:count], pool)), count)


def _rankings(random: Random, endowments: dict[str, list[str]]) -> dict[str, list[str]]:
    """Independent rankings seldom give long cycles or many steps, so other styles are mixed in."""
    objects = [obj for owned in endowments.values() for obj in owned]
    common, ring = _shuffled(random, objects), _shuffled(random, list(endowments))
    style = random.choice(("independent", "independent", "alike", "own last", "ring"))
    rankings = {}
    for place, agent in enumerate(ring):
        ranking = _shuffled(random, objects)
        if style == "alike":
            ranking.sort(key=lambda obj: common.index(obj) + 3 * random.random())
        elif style == "own last":
            ranking.sort(key=endowments[agent].__contains__)
        elif style == "ring":
            ranking.sort(key=random.choice(endowments[ring[place - 1]]).__ne__)
        rankings[agent] = ranking
    return rankings


def _tree(random: Random, ranking: list[str], depth: int) -> Tree:
    """A tree whose all-"out" path is the ranking."""
    if len(ranking) <= 2 or depth == 0 or random.random() < 0.3:
        return tuple(ranking)
    root, *rest = ranking
    inside = _tree(random, _shuffled(random, rest), depth - 1)
    return Branch(root, inside, _tree(random, rest, depth - 1))


def _preference(random: Random, ranking: list[str], form: str) -> Any:
    if form == "tree":
        return preference_to_json(LPTree(_tree(random, ranking, _DEEPEST_FORK)))
    if form == "utilities":
        values = sorted(random.sample(range(-len(ranking), 100), len(ranking)), reverse=True)
        utility = dict(zip(ranking, values, strict=True))
        return {"utilities": {obj: utility[obj] for obj in _shuffled(random, ranking)}}
    return ranking


def random_market(random: Random, shape: Shape, form: str) -> MarketDict:
    """A market of this shape, whose preferences are in the form "ranking", "tree" or "utilities".

    Names come in no order, and `preferences` lists the agents in another one than `endowments`.
    """
    agent_pool, object_pool = random.choice(_NAME_POOLS)
    agents = _names(random, agent_pool, len(shape))
    objects = _names(random, object_pool, sum(shape))
    endowments = {
        agent: [objects.pop() for _ in range(size)]
        for agent, size in zip(agents, shape, strict=True)
    }
    rankings = _rankings(random, endowments)
    return {
        "endowments": endowments,
        "preferences": {i: _preference(random, rankings[i], form) for i in rankings},
    }
