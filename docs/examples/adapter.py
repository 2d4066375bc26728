"""TTC and ATTC in plain Python, for `ttc conform`. Put your own code in `allocate`."""

import json
import sys


def ranking(preference, held):
    """The objects, best first, for an agent who already holds `held`."""
    if isinstance(preference, list):
        return preference
    if "utilities" in preference:
        return sorted(preference["utilities"], key=preference["utilities"].get, reverse=True)
    above, tree = [], preference["tree"]
    while isinstance(tree, dict):
        above.append(tree["object"])
        tree = tree["in" if tree["object"] in held else "out"]
    return above + tree


def allocate(market):
    owner = {obj: agent for agent, owned in market["endowments"].items() for obj in owned}
    held = {agent: [] for agent in market["endowments"]}
    while owner:
        # Follow the pointers from any owner until an agent comes round again.
        agent, wants = next(iter(owner.values())), {}
        while agent not in wants:
            ranked = ranking(market["preferences"][agent], held[agent])
            wants[agent] = next(obj for obj in ranked if obj in owner)
            agent = owner[wants[agent]]
        # She is on a cycle: go round it once more, handing over the objects.
        while wants[agent] in owner:
            held[agent].append(wants[agent])
            agent = owner.pop(wants[agent])
    return held


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(allocate(json.loads(line))), flush=True)
