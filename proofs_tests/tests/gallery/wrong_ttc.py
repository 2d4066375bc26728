"""Plausible wrong TTC programs."""

from functools import partial
from itertools import islice, permutations

from tests.gallery.trading import Trading, caught_by

WRONG_TTC = []
wrong = partial(caught_by, WRONG_TTC, "L")


@wrong("postcondition: the marginal WELB")
class CyclesRunBackwards(Trading):
    def execute(self, cycle):
        offered = [cycle[place - 1][1] for place in range(len(cycle))]
        super().execute([(agent, offered[place - 1]) for place, (agent, _) in enumerate(cycle)])


@wrong("postcondition: IGE when every preference is responsive")
class AgentLeavesAfterHerFirstTrade(Trading):
    def execute(self, cycle):
        super().execute(cycle)
        for agent, _ in cycle:
            self.leave(agent)


@wrong("axiom: PE at 2,2")
class AgentLeavesOnceShePointsAtHerself(Trading):
    def execute(self, cycle):
        super().execute(cycle)
        if len(cycle) == 1:
            self.leave(cycle[0][0])


@wrong("axiom: IR at 1,1")
class PointingAtOwnObjectIsSkipped(Trading):
    def ranking(self, agent):
        return sorted(super().ranking(agent), key=lambda obj: obj in self.endowments[agent])


@wrong("postcondition: IR when every preference is responsive")
class RankingReadWorstFirst(Trading):
    def ranking(self, agent):
        return super().ranking(agent)[::-1]


@wrong("axiom: IGE at 1,1,1")
class OnlyTheFirstStepRuns(Trading):
    def goes_on(self):
        return self.steps == 0


@wrong("axiom: IGE at 2,2")
class AsManyStepsAsAgents(Trading):
    def goes_on(self):
        return super().goes_on() and self.steps < len(self.held)


@wrong("axiom: CORE at 1,1,1")
class OnlyPairsTrade(Trading):
    longest_cycle = 2

    def execute(self, cycle):
        if len(cycle) <= self.longest_cycle:
            super().execute(cycle)
        else:
            self.leave(cycle[0][0])


@wrong("postcondition: IGE when every preference is responsive")
class CycleSearchGivesUpAtTenAgents(OnlyPairsTrade):
    longest_cycle = 9


@wrong("postcondition: a valid allocation")
class WalkToTheCycleTradesToo(Trading):
    def cycle_from(self, agent):
        return list(self.walk(agent)[0].items())


@wrong("postcondition: a valid allocation")
class NewObjectOverwritesTheBundle(Trading):
    def give(self, agent, obj):
        self.held[agent] = []
        super().give(agent, obj)


@wrong("postcondition: BAL")
class WholeEndowmentsChangeHands(Trading):
    def execute(self, cycle):
        wholes = [(agent, self.endowments[self.owner[obj]]) for agent, obj in cycle]
        super().execute([(agent, obj) for agent, whole in wholes for obj in whole])


@wrong("axiom: WELB at 2,1")
class OwnerHandsOverHerFirstObject(Trading):
    def point(self, agent):
        owner = self.owner[super().point(agent)]
        return next(obj for obj in self.endowments[owner] if obj in self.owner)


@wrong("axiom: WELB at 1,1")
class AgentsPickInTurn(Trading):
    def cycles(self):
        agent = next(i for i in self.held if len(self.held[i]) < len(self.endowments[i]))
        return [[(agent, self.point(agent))]]


@wrong("axiom: TP at 1,1,1")
class AnyImprovingCycleWillDo(Trading):
    """Efficient and rational, so only an incentive axiom tells it from TTC."""

    @classmethod
    def allocate(cls, market):
        held = {agent: list(owned) for agent, owned in market["endowments"].items()}
        rank = {agent: ranking.index for agent, ranking in market["preferences"].items()}
        while True:
            holdings = [(agent, obj) for agent in held for obj in held[agent]]
            for cycle in (c for size in (2, 3) for c in permutations(holdings, size)):
                moves = [(i, old, cycle[place - 1][1]) for place, (i, old) in enumerate(cycle)]
                if all(rank[i](new) < rank[i](old) for i, old, new in moves):
                    for agent, old, new in moves:
                        held[agent][held[agent].index(old)] = new
                    break
            else:
                return held


@wrong("relation: renaming changes nothing")
class RankingReadAsAVectorOfRanks(Trading):
    def ranking(self, agent):
        listed = super().ranking(agent)
        rank = dict(zip(sorted(listed), listed, strict=True))
        return sorted(listed, key=rank.get)


@wrong("relation: renaming changes nothing")
class EndowmentsAssumedContiguous(Trading):
    def __init__(self, market):
        objects = iter(sorted(obj for owned in market["endowments"].values() for obj in owned))
        dealt = {i: list(islice(objects, len(own))) for i, own in market["endowments"].items()}
        super().__init__(market | {"endowments": dealt})


@wrong("relation: renaming changes nothing")
class NamesSortedAsTextHereAndAsNumbersThere(Trading):
    """Right until "10" meets "2"."""

    def __init__(self, market):
        super().__init__(market)
        if all(map(str.isdigit, self.held)):
            rows = [self.preferences[agent] for agent in sorted(self.held)]
            self.preferences = dict(zip(sorted(self.held, key=int), rows, strict=True))


@wrong("relation: renaming changes nothing")
class AgentsAndObjectsShareOneGraph(Trading):
    def ranking(self, agent):
        # An edge from a vertex to itself is dropped as a loop.
        return sorted(super().ranking(agent), key=lambda obj: obj == agent)


@wrong("relation: the order of listing changes nothing")
class PreferencesMatchedByPosition(Trading):
    def __init__(self, market):
        super().__init__(market)
        self.preferences = dict(zip(self.held, self.preferences.values(), strict=True))
