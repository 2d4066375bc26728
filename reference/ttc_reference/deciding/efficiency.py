"""IGE, PAIR, PE and CORE, each by the cheapest method that settles it."""

from functools import cached_property

from ttc_reference import limits
from ttc_reference.deciding.bounds import worse_than_endowment
from ttc_reference.deciding.judgement import Judgement, decided
from ttc_reference.deciding.sharing import Sharing
from ttc_reference.deciding.swaps import improving_pair, shortest_improving_cycle
from ttc_reference.improving_cycles import first_top_cycle, swaps_follow_a_ranking
from ttc_reference.listed_rankings import Orders
from ttc_reference.pointer_chasing import chase_pointers
from ttc_reference.rules.promises import all_conditionally_lexicographic
from ttc_spec.allocations import Allocation
from ttc_spec.axioms.efficiency import BlockingCoalition, ImprovingCycle, ParetoImprovement
from ttc_spec.bundles import Agent, Bundle
from ttc_spec.cycles import TradingCycle, bundles_after
from ttc_spec.markets import Market


class Efficiency:
    """The four verdicts on one allocation, which share their searches."""

    def __init__(self, market: Market, allocation: Allocation) -> None:
        self.market, self.allocation = market, allocation
        self._is_housing = len(market.agents) == len(market.objects)

    @cached_property
    def _by_rankings(self) -> bool:
        return swaps_follow_a_ranking(self.market)

    @cached_property
    def _cycle(self) -> TradingCycle | None:
        search = first_top_cycle if self._by_rankings else shortest_improving_cycle
        return search(self.market, self.allocation)

    @cached_property
    def _sharing(self) -> Sharing | None:
        small = len(self.market.objects) <= limits.ENUMERATED_OBJECTS
        return Sharing(self.market, self.allocation) if small else None

    def _after(self, cycle: TradingCycle) -> Allocation:
        return {**self.allocation, **bundles_after(self.allocation, cycle)}

    def _by_cycle(self, axiom: str, cycle: TradingCycle | None, note: str) -> Judgement:
        if cycle is None:
            return decided(None, note)
        return decided(ImprovingCycle(axiom, self.market, self.allocation, cycle), note)

    def _by_dominance(self, better: Allocation | None, note: str) -> Judgement:
        if better is None:
            return decided(None, note)
        return decided(ParetoImprovement("PE", self.market, self.allocation, better), note)

    def _by_blocking(self, shares: Allocation | None, note: str) -> Judgement:
        if shares is None:
            return decided(None, note)
        return decided(BlockingCoalition("CORE", self.market, self.allocation, shares), note)

    def _too_large(self, cheap_finding: str) -> Judgement:
        return Judgement(
            None,
            note=f"{cheap_finding}, but the full search is limited to "
            f"{limits.ENUMERATED_OBJECTS} objects and this market has {len(self.market.objects):,}",
        )

    def individual_good(self) -> Judgement:
        """IGE."""
        return self._by_cycle("IGE", self._cycle, "every trading cycle")

    def pair(self) -> Judgement:
        """PAIR."""
        cycle = self._cycle
        if cycle is not None and len(cycle.agents) > 2:
            cycle = improving_pair(self.market, self.allocation) if self._by_rankings else None
        return self._by_cycle("PAIR", cycle, "every swap between two agents")

    def pareto(self) -> Judgement:
        """PE."""
        if self._cycle is not None:
            return self._by_dominance(self._after(self._cycle), "by an improving cycle")
        if all_conditionally_lexicographic(self.market):
            return decided(None, "through IGE, which equals PE on L and CL")
        if self._is_housing:
            return decided(None, "through IGE, which equals PE in a housing market")
        if self._sharing is None:
            return self._too_large("no cycle is improving")
        return self._by_dominance(self._sharing.among(self.market.agents), "every allocation")

    def core(self) -> Judgement:
        """CORE."""
        if regret := worse_than_endowment(self.market, self.allocation):
            alone = {regret.agent: self.market.endowment[regret.agent]}
            return self._by_blocking(alone, "by an agent who is better off alone")
        if self._is_housing:
            note = "through TTC's cycles, which the core of a housing market executes"
            return self._by_blocking(self._first_top_cycle_not_executed(), note)
        if self._sharing is not None:
            return self._by_blocking(self._sharing.smallest_blocking(), "every coalition")
        if self._cycle is not None:
            return self._by_blocking(self._after(self._cycle), "by an improving cycle")
        return self._too_large("IR and IGE hold")

    def _first_top_cycle_not_executed(self) -> dict[Agent, Bundle] | None:
        # Its members hold objects that earlier cycles left over, so each gets her best of those.
        market, orders = self.market, Orders(self.market)
        for agents, received in chase_pointers(
            market.owner, lambda i: orders.head(market.preferences[i]), orders.places
        ):
            if any(obj not in self.allocation[i] for i, obj in zip(agents, received, strict=True)):
                return {i: frozenset({obj}) for i, obj in zip(agents, received, strict=True)}
        return None
