"""Markets: who owns what, and who wants what (Section 2)."""

# CrossHair can build most of these arguments, so it gets longer here.
# crosshair: per_condition_timeout=1.5

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from copy import copy
from string import ascii_lowercase
from typing import TypeAlias

from ttc_spec.bundles import Agent, Bundle, Obj, show_bundle
from ttc_spec.contracts import ensure, require, unchecked
from ttc_spec.errors import InputError
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.lexicographic import Lexicographic

Endowment: TypeAlias = Mapping[Agent, Bundle]
Shape: TypeAlias = tuple[int, ...]


def _gives_back(owner: Mapping[Obj, Agent], endowment: Mapping[Agent, Iterable[Obj]]) -> bool:
    listed = {obj: i for i, owned in endowment.items() for obj in owned}
    already_read = {obj: i for obj, i in owner.items() if isinstance(endowment.get(i), Iterator)}
    return owner == listed | already_read


@ensure(lambda endowment, result: _gives_back(result, endowment), "the agent who lists each object")
def owners(endowment: Mapping[Agent, Iterable[Obj]]) -> dict[Obj, Agent]:
    """Each object's one owner (Section 2), in the order listed.

    :raises InputError: unless two or more agents own disjoint, nonempty bundles.
    """
    if len(endowment) < 2:
        raise InputError(f"a market needs at least two agents, and this one has {len(endowment)}")
    owner: dict[Obj, Agent] = {}
    for agent, owned in endowment.items():
        listed = sorted(owned) if isinstance(owned, Set) else list(owned)
        if not listed:
            raise InputError(f"agent {agent!r} has no endowment", agent=agent)
        for obj in listed:
            if obj in owner:
                cause = (
                    f"agent {agent!r} lists object {obj!r} twice in her endowment"
                    if owner[obj] == agent
                    else f"object {obj!r} is owned twice, by agents {owner[obj]!r} and {agent!r}"
                )
                raise InputError(cause, agent=agent, obj=obj)
            owner[obj] = agent
    return owner


_owners = unchecked(owners)


def _over(objects: Bundle, agent: Agent, given: Preference | Sequence[Obj]) -> Preference:
    if isinstance(given, set | frozenset | dict):
        kind = type(given).__name__
        raise InputError(f"agent {agent!r}: a ranking must be a list, not a {kind}", agent=agent)
    try:
        preference = given if isinstance(given, Preference) else Lexicographic(given)
    except InputError as error:
        raise InputError(f"agent {agent!r}: {error}", agent=agent, obj=error.obj) from None
    if preference.objects is not objects and preference.objects != objects:
        obj = min(preference.objects - objects or objects - preference.objects)
        cause = "leaves out object" if obj in objects else "names unknown object"
        raise InputError(f"agent {agent!r}: her preference {cause} {obj!r}", agent=agent, obj=obj)
    return preference


class Market:
    """A problem (N, endowment, P) (Section 2). A plain ranking is read as lexicographic.

    >>> Market({"1": ["a"], "2": ["b"]}, {"1": ["b", "a"], "2": ["a", "b"]}).owner["b"]
    '2'
    """

    agents: tuple[Agent, ...]
    objects: Bundle
    owner: Mapping[Obj, Agent]
    endowment: Endowment
    preferences: Mapping[Agent, Preference]

    def __init__(
        self,
        endowment: Mapping[Agent, Iterable[Obj]],
        preferences: Mapping[Agent, Preference | Sequence[Obj]],
    ) -> None:
        # An iterator can be read only once.
        endowment = {i: list(x) if isinstance(x, Iterator) else x for i, x in endowment.items()}
        self.owner = _owners(endowment)
        self.agents = tuple(endowment)
        self.objects = frozenset(self.owner)
        self.endowment = {agent: frozenset(owned) for agent, owned in endowment.items()}
        for agent in (*preferences, *endowment):
            if agent not in endowment or agent not in preferences:
                lacking = "preference" if agent in endowment else "endowment"
                raise InputError(f"agent {agent!r} has no {lacking}", agent=agent)
        self.preferences = {i: _over(self.objects, i, preferences[i]) for i in self.agents}

    def with_reports(self, reports: Mapping[Agent, Preference | Sequence[Obj]]) -> "Market":
        """(P'_i, P_-i): the same market, where some agents report otherwise (Section 2.2.3)."""
        if strangers := reports.keys() - self.endowment.keys():
            raise InputError(f"agent {min(strangers)!r} is unknown", agent=min(strangers))
        changed = copy(self)
        checked = {agent: _over(self.objects, agent, report) for agent, report in reports.items()}
        changed.preferences = {**self.preferences, **checked}
        return changed

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Market)
            and self.endowment == other.endowment
            and self.preferences == other.preferences
        )

    def __hash__(self) -> int:
        return hash(frozenset((i, self.endowment[i], self.preferences[i]) for i in self.agents))

    def __repr__(self) -> str:
        owned = {agent: sorted(bundle) for agent, bundle in self.endowment.items()}
        return f"Market({owned!r}, {self.preferences!r})"

    def __str__(self) -> str:
        return "\n".join(
            f"{i} owns {show_bundle(self.endowment[i])} and ranks {self.preferences[i]}"
            for i in self.agents
        )


@require(
    lambda shape: len(shape) >= 2 and min(shape) >= 1 and sum(shape) <= len(ascii_lowercase),
    "two or more positive sizes, and at most 26 objects",
)
@ensure(
    lambda shape, result: (
        tuple(map(len, result.values())) == tuple(shape) and len(owners(result)) == sum(shape)
    ),
    "disjoint endowments of those sizes",
)
def endowment_of_shape(shape: Sequence[int]) -> Endowment:
    """Agents 1, 2, ... owning a, b, ... in turn: shape 2,1 is 1 owning {a, b} and 2 owning {c}."""
    letters = iter(ascii_lowercase)
    return {
        str(number): frozenset(next(letters) for _ in range(size))
        for number, size in enumerate(shape, start=1)
    }


@ensure(
    lambda endowment, result: result == (set(map(len, endowment.values())) <= {1}),
    "true exactly when no endowment has another size than one",
)
def is_housing_market(endowment: Endowment) -> bool:
    """Every agent owns a single object (Section 5)."""
    return all(len(owned) == 1 for owned in endowment.values())
