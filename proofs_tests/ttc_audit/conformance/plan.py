"""Which markets a run sends, and what the right answers are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from random import Random

from ttc_audit.arguments import read_shape, show_shape
from ttc_audit.conformance.faults import Answer, MarketDict
from ttc_audit.conformance.generated import MOST_AGENTS, MOST_OBJECTS, random_market, random_shape
from ttc_audit.conformance.shrinking import plainly_named
from ttc_reference.files.from_json import market_from_dict
from ttc_reference.files.to_json import allocation_to_dict, preference_to_json
from ttc_reference.rules.stepwise import Step, attc_steps, ttc_steps
from ttc_spec.domains import CL, Domain, R, domain_named
from ttc_spec.errors import InputError
from ttc_spec.markets import Shape, endowment_of_shape

DEFAULT_SAMPLES = 1000
DEFAULT_MAX_PROFILES = 20_000
_MOST_PROFILES = 10**7
_PROBES = 100
_MOST_LISTED_TREE_OBJECTS = 4
_SMALL_SHAPES: tuple[Shape, ...] = (
    (1, 1),
    (2, 1),
    (1, 2),
    (1, 1, 1),
    (3, 1),
    (2, 2),
    (1, 3),
    (2, 1, 1),
    (1, 1, 1, 1),
)


def shape_of(market: MarketDict) -> Shape:
    """The endowment sizes, in the order listed."""
    return tuple(map(len, market["endowments"].values()))


@dataclass(frozen=True)
class Plan:
    """Every profile of the shapes that are small enough, then generated markets."""

    domain: Domain
    # Empty for no restriction.
    shapes: tuple[Shape, ...]
    housing: bool
    utilities: bool
    seed: int
    samples: int
    max_profiles: int

    @property
    def rule(self) -> str:
        """The name of the rule that programs are held against."""
        return "attc" if self.domain == CL else "ttc"

    @property
    def _form(self) -> str:
        return "tree" if self.domain == CL else "utilities" if self.utilities else "ranking"

    def steps(self, market: MarketDict) -> tuple[Step, ...]:
        """The trace of the step-by-step rule."""
        return (attc_steps if self.domain == CL else ttc_steps)(market_from_dict(market))

    def expected(self, market: MarketDict) -> Answer:
        """The allocation by the step-by-step rule."""
        return allocation_to_dict(self.steps(market)[-1].allocation)

    def allows(self, shape: Shape) -> bool:
        """Whether a market of this shape may be sent."""
        return shape in self.shapes if self.shapes else not self.housing or max(shape) == 1

    def _profile_count(self, shape: Shape) -> int:
        return self.domain.count_profiles(endowment_of_shape(shape))

    def _can_list(self, shape: Shape) -> bool:
        # Even counting the trees over 26 objects would take minutes.
        if self.domain == CL and sum(shape) > _MOST_LISTED_TREE_OBJECTS:
            return False
        return self._profile_count(shape) <= self.max_profiles

    @property
    def listed(self) -> list[Shape]:
        """The shapes whose every profile is sent."""
        return [s for s in self.shapes or _SMALL_SHAPES if self.allows(s) and self._can_list(s)]

    @property
    def unlisted(self) -> list[Shape]:
        """The shapes asked for that are only sampled."""
        return [shape for shape in self.shapes if not self._can_list(shape)]

    def profiles(self) -> Iterator[MarketDict]:
        """Every profile of the listed shapes."""
        for shape in self.listed:
            endowments = {i: sorted(owned) for i, owned in endowment_of_shape(shape).items()}
            objects = frozenset().union(*endowments.values())
            choices = map(preference_to_json, self.domain.preferences(objects, frozenset()))
            for profile in product(choices, repeat=len(shape)):
                preferences = dict(zip(endowments, profile, strict=True))
                yield {"endowments": endowments, "preferences": preferences}

    def generated(self) -> Iterator[MarketDict]:
        """The seeded markets: `samples` of each shape asked for, or that many of growing size."""
        random = Random(str(self.seed))
        for shape in self.shapes or (None,):
            for number in range(self.samples):
                chosen = shape or random_shape(random, number / self.samples, self.housing)
                yield random_market(random, chosen, self._form)

    def probes(self) -> Iterator[MarketDict]:
        """Markets that try a diagnosis. Their names are plain, so any numbering of them agrees."""
        random = Random(str(self.seed))
        shapes = self.shapes if self.shapes or self.samples else self.listed
        for number in range(_PROBES):
            # Up to nine agents, since "10" sorts before "2".
            grown = random_shape(random, 0.4 * number / _PROBES, self.housing)
            shape = random.choice(shapes) if shapes else grown
            yield plainly_named(random_market(random, shape, self._form))

    def markets(self) -> Iterator[MarketDict]:
        """All of them, in the order sent."""
        yield from self.profiles()
        yield from self.generated()

    def _sampled_scope(self) -> str:
        if self.shapes:
            shapes = "; ".join(map(show_shape, self.shapes))
            which = f"of {'each of the shapes' if len(self.shapes) > 1 else 'shape'} {shapes}"
        elif self.housing:
            which = f"of up to {MOST_AGENTS} agents with one object each"
        else:
            which = f"of up to {MOST_AGENTS} agents and {MOST_OBJECTS} objects"
        scope = f"{self.samples:,} generated markets {which} (seed {self.seed})"
        if self.unlisted:
            shapes = "; ".join(map(show_shape, self.unlisted))
            scope += f"; too many profiles to try them all at {shapes}"
        return scope

    def evidence(self) -> list[dict[str, str]]:
        """The method and scope of each stage."""
        stages = []
        if self.listed:
            count = sum(map(self._profile_count, self.listed))
            which = "profiles of rankings" if self.domain == R else "profiles"
            where = "shapes" if len(self.listed) > 1 else "shape"
            shapes = "; ".join(map(show_shape, self.listed))
            scope = f"all {count:,} {which} at {where} {shapes}"
            stages.append({"method": "exhaustive", "scope": scope})
        if self.samples:
            stages.append({"method": "sampled", "scope": self._sampled_scope()})
        return stages


def make_plan(
    domain: str = "L",
    shapes: Sequence[str | Sequence[int]] = (),
    *,
    housing: bool = False,
    utilities: bool = False,
    seed: int = 0,
    samples: int = DEFAULT_SAMPLES,
    max_profiles: int = DEFAULT_MAX_PROFILES,
) -> Plan:
    """A plan from what the user gave, refused if it contradicts itself or would test nothing."""
    if isinstance(shapes, str) or any(isinstance(shape, int) for shape in shapes):
        raise InputError(f'shapes is {shapes!r}, not a list of shapes such as ["2,1"]')
    read = sorted(dict.fromkeys(map(read_shape, shapes)), key=lambda s: (sum(s), len(s)))
    plan = Plan(domain_named(domain), tuple(read), housing, utilities, seed, samples, max_profiles)
    for shape in read:
        if housing and max(shape) > 1:
            raise InputError(f"shape {show_shape(shape)} is not that of a housing market")
    if utilities and plan.domain != R:
        raise InputError(f"utilities are sent only on domain R, not on {plan.domain.name}")
    if samples < 0:
        raise InputError(f"the number of samples cannot be {samples}")
    if not 0 <= max_profiles <= _MOST_PROFILES:
        raise InputError(f"the limit on profiles must lie between 0 and {_MOST_PROFILES:,}")
    if samples == 0 and (utilities or plan.unlisted or not plan.listed):
        cause = f"shape {show_shape(plan.unlisted[0])}" if plan.unlisted else "what was asked for"
        raise InputError(f"with 0 samples, no market would test {cause}")
    return plan
