"""A TTC with one mistake, for the tutorial."""


def allocate(market):
    owner = {obj: agent for agent, owned in market["endowments"].items() for obj in owned}
    held = {agent: [] for agent in market["endowments"]}
    while owner:
        agent, wants = next(iter(owner.values())), {}
        while agent not in wants:
            wants[agent] = next(obj for obj in market["preferences"][agent] if obj in owner)
            agent = owner[wants[agent]]
        cycle = list(wants)[list(wants).index(agent) :]
        offered = [wants[cycle[place - 1]] for place in range(len(cycle))]
        for place, agent in enumerate(cycle):
            # The mistake: she takes from the agent before her, not from the one after.
            held[agent].append(offered[place - 1])
            del owner[offered[place - 1]]
    return held
