"""A right TTC and ATTC on plain dicts, in parts, so that a wrong program changes just one."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Wrong:
    program: object
    domain: str
    check: str


def caught_by(gallery, domain, check):
    """Enter a program in a gallery, with the name of a check that must catch it."""

    def enter(program):
        gallery.append(Wrong(program, domain, check))
        return program

    return enter


def path(preference, goes_in):
    """The ranking along one path of a tree; `goes_in(object, depth)` picks each edge."""
    above, tree = [], preference if isinstance(preference, list) else preference["tree"]
    while isinstance(tree, dict):
        edge = "in" if goes_in(tree["object"], len(above)) else "out"
        above.append(tree["object"])
        tree = tree[edge]
    return above + tree


class Trading:
    def __init__(self, market):
        self.endowments, self.preferences = market["endowments"], market["preferences"]
        self.owner = {obj: agent for agent, owned in self.endowments.items() for obj in owned}
        self.held = {agent: [] for agent in self.endowments}
        self.steps = 0

    def goes_in(self, agent, obj, depth):
        return obj in self.held[agent]

    def ranking(self, agent):
        return path(self.preferences[agent], lambda obj, depth: self.goes_in(agent, obj, depth))

    def point(self, agent):
        return next(obj for obj in self.ranking(agent) if obj in self.owner)

    def walk(self, agent):
        """Who points at what, from this agent until one comes round again; and that one."""
        wants = {}
        while agent not in wants:
            wants[agent] = self.point(agent)
            agent = self.owner[wants[agent]]
        return wants, agent

    def cycle_from(self, agent):
        wants, again = self.walk(agent)
        return list(wants.items())[list(wants).index(again) :]

    def cycles(self):
        found = map(self.cycle_from, dict.fromkeys(self.owner.values()))
        return list({frozenset(cycle): cycle for cycle in found}.values())

    def give(self, agent, obj):
        self.held[agent].append(obj)
        self.owner.pop(obj, None)

    def execute(self, cycle):
        for agent, obj in cycle:
            self.give(agent, obj)

    def leave(self, agent):
        """She takes home what is left of her endowment."""
        for obj in self.endowments[agent]:
            if obj in self.owner:
                self.give(agent, obj)

    def goes_on(self):
        return bool(self.owner)

    @classmethod
    def allocate(cls, market):
        trading = cls(market)
        while trading.goes_on():
            for cycle in trading.cycles():
                trading.execute(cycle)
            trading.steps += 1
        for agent in trading.held:
            trading.leave(agent)
        return trading.held
