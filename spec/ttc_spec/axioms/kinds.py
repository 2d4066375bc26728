"""What an axiom is, and what a violation of one is."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self, TypeAlias

from ttc_spec.allocations import Allocation, Rule, is_allocation, show_allocation
from ttc_spec.bundles import Agent, Bundle, show_bundle
from ttc_spec.contracts import postcondition
from ttc_spec.domains import Domain
from ttc_spec.extensions import AnyExtension, concrete, concrete_market, extension_preferring
from ttc_spec.markets import Endowment, Market, is_housing_market
from ttc_spec.preferences.base import Preference

# For each agent, bundles that she must rank above, and bundles that she must rank below them.
Comparisons: TypeAlias = Mapping[Agent, tuple[Sequence[Bundle], Sequence[Bundle]]]


@dataclass(frozen=True)
class Violation(ABC):
    """Why an axiom fails, as data."""

    axiom: str
    market: Market

    @abstractmethod
    def replay(self, rule: Rule | None = None) -> bool:
        """Whether this is a real violation and, given a rule, one that the rule commits."""

    @abstractmethod
    def explain(self) -> str:
        """The violation in one sentence."""

    def comparisons(self) -> Comparisons:
        """The comparisons of bundles that the violation rests on."""
        return {}

    def made_concrete(self) -> Self:
        """The same violation, with a real responsive preference for each `AnyExtension`."""
        chosen = {
            agent: extension_preferring(given.ranking, better, worse, bool(given.known_monotonic))
            for agent, (better, worse) in self.comparisons().items()
            if isinstance(given := self.market.preferences[agent], AnyExtension)
        }
        return replace(self, market=concrete_market(self.market).with_reports(chosen))

    def __str__(self) -> str:
        return self.explain()


@postcondition("a witness in this market that replays")
def true_witness(market: Market, result: Violation | None) -> bool:
    return result is None or (result.market == market and result.replay())


@postcondition("a witness against this allocation that replays")
def witness_against_allocation(
    market: Market, allocation: Allocation, result: "AllocationViolation | None"
) -> bool:
    return result is None or (
        (result.market, result.allocation) == (market, allocation) and result.replay()
    )


@dataclass(frozen=True)
class AllocationViolation(Violation):
    """A violation by one allocation at one profile."""

    allocation: Allocation

    @abstractmethod
    def is_real(self) -> bool:
        """Whether the data show what they claim."""

    def replay(self, rule: Rule | None = None) -> bool:
        return (
            is_allocation(self.market, self.allocation)
            and (rule is None or rule(self.market) == self.allocation)
            and self.is_real()
        )


@dataclass(frozen=True)
class AgentViolation(AllocationViolation):
    """A violation that lies in one agent's bundle."""

    agent: Agent

    def replay(self, rule: Rule | None = None) -> bool:
        return self.agent in self.market.agents and super().replay(rule)


@dataclass(frozen=True)
class Axiom:
    """A named property of rules, and where it is defined."""

    name: str
    title: str

    def why_undefined(self, domain: Domain, endowment: Endowment) -> str | None:
        """The reason that the axiom makes no sense here, if there is one."""
        return None


def outside_housing(name: str, endowment: Endowment) -> str | None:
    """Why an axiom for housing markets is refused, if this is not one."""
    if is_housing_market(endowment):
        return None
    return f"{name} is defined only in housing markets, where everyone owns one object"


@dataclass(frozen=True)
class Rejected(AllocationViolation):
    """A violation of an axiom that was given as a yes-or-no function."""

    accepts: Callable[[Market, Allocation], bool]

    def is_real(self) -> bool:
        return not self.accepts(self.market, self.allocation)

    def explain(self) -> str:
        return f"{self.axiom} rejects the allocation {show_allocation(self.allocation)}."


@dataclass(frozen=True)
class AllocationAxiom(Axiom):
    """A property of one allocation at one profile. A rule has it if all its allocations do."""

    violation: Callable[[Market, Allocation], AllocationViolation | None]


def gains(truth: Preference, report: Preference, truthful: Bundle, obtained: Bundle) -> bool:
    """The report wins the agent a bundle that she really prefers (Section 2.2.3)."""
    return truth.prefers(obtained, truthful)


@dataclass(frozen=True)
class IncentiveAxiom(Axiom):
    """A link between two profiles that differ in one agent's report."""

    # (domain, truth, report, endowment): whether the axiom speaks of this report.
    covers: Callable[[Domain, Preference, Preference, Bundle], bool]
    # (domain, truth, endowment): the same reports, without trying the whole domain.
    generate: Callable[[Domain, Preference, Bundle], Iterable[Preference]] | None = None
    # (truth, report, truthful bundle, obtained bundle): whether the outcomes break the axiom.
    is_breach: Callable[[Preference, Preference, Bundle, Bundle], bool] = gains
    defined_on_trees: bool = True
    housing_only: bool = False

    def reports(self, domain: Domain, truth: Preference, endowment: Bundle) -> list[Preference]:
        """The untruthful reports that the axiom speaks of."""
        if self.generate is not None:
            return [report for report in self.generate(domain, truth, endowment) if report != truth]
        return [
            report
            for report in domain.preferences(truth.objects, endowment)
            if report != truth and self.covers(domain, truth, report, endowment)
        ]

    def why_undefined(self, domain: Domain, endowment: Endowment) -> str | None:
        if domain.conditional and not self.defined_on_trees:
            return f"{self.name} is not defined on {domain.name}"
        return outside_housing(self.name, endowment) if self.housing_only else None


@dataclass(frozen=True)
class Manipulation(Violation):
    """At the market's profile, one agent's report changes her bundle in a forbidden way."""

    agent: Agent
    report: Preference
    truthful: Allocation
    manipulated: Allocation
    definition: IncentiveAxiom
    domain: Domain

    def replay(self, rule: Rule | None = None) -> bool:
        if self.agent not in self.market.agents or self.report.objects != self.market.objects:
            return False
        agent, truth = self.agent, self.market.preferences[self.agent]
        misreported = self.market.with_reports({agent: self.report})
        return (
            (rule is None or (rule(self.market), rule(misreported)) == self._outcomes())
            and all(is_allocation(self.market, outcome) for outcome in self._outcomes())
            and self.axiom == self.definition.name
            and all(map(self.domain.contains, (self.market, misreported)))
            and self.definition.covers(
                self.domain, truth, self.report, self.market.endowment[agent]
            )
            and self.definition.is_breach(
                truth, self.report, self.truthful[agent], self.manipulated[agent]
            )
        )

    def _outcomes(self) -> tuple[Allocation, Allocation]:
        return self.truthful, self.manipulated

    def comparisons(self) -> Comparisons:
        if self.definition.is_breach is not gains:
            return {}
        return {self.agent: ([self.manipulated[self.agent]], [self.truthful[self.agent]])}

    def made_concrete(self) -> Self:
        return replace(super().made_concrete(), report=concrete(self.report))

    def explain(self) -> str:
        why = "which she prefers" if self.comparisons() else f"which {self.axiom} forbids"
        truthful, obtained = (show_bundle(outcome[self.agent]) for outcome in self._outcomes())
        return (
            f"Agent {self.agent} gets {truthful} by the truth, "
            f'but the report "{self.report}" gets her {obtained}, {why}.'
        )
