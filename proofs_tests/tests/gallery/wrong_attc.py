"""Plausible wrong ATTC programs. Each is a right TTC on plain rankings."""

from functools import partial

from tests.gallery.trading import Trading, caught_by

WRONG_ATTC = []
wrong = partial(caught_by, WRONG_ATTC, "CL")


@wrong("axiom: PE at 2,1")
class TreeFollowedDownTheWrongBranch(Trading):
    def goes_in(self, agent, obj, depth):
        return obj not in self.held[agent]


@wrong("postcondition: IGE")
class PlainTTCOnTheMarginalRanking(Trading):
    def goes_in(self, agent, obj, depth):
        return False


@wrong("axiom: IR at 2,1")
class AnObjectThatIsGoneCountsAsHers(Trading):
    def goes_in(self, agent, obj, depth):
        return obj not in self.owner


@wrong("postcondition: WELB")
class ConditionsOnTheEndowment(Trading):
    def goes_in(self, agent, obj, depth):
        return obj in self.endowments[agent]


@wrong("postcondition: IGE")
class RemembersOnlyTheLastObjectReceived(Trading):
    def goes_in(self, agent, obj, depth):
        return obj in self.held[agent][-1:]


@wrong("postcondition: IGE")
class OnlyTheRootMayFork(Trading):
    def goes_in(self, agent, obj, depth):
        return depth == 0 and obj in self.held[agent]


@wrong("postcondition: IGE")
class AKeptObjectDoesNotCountAsReceived(Trading):
    def goes_in(self, agent, obj, depth):
        return obj in self.held[agent] and obj not in self.endowments[agent]
