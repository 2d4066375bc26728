"""Preferences that the axioms cannot tell apart, grouped into classes.

Nothing here assumes that a rule treats the members of a class alike. A link is used to force a
class only if every member has it, so what is forced is forced for each member.
"""

from dataclasses import dataclass

import numpy as np

from ttc_audit.search.solving.problem import Problem, heads


@dataclass(frozen=True)
class Classes:
    """One agent's classes, lowest level first."""

    members: list[list[int]]
    class_of: list[int]
    level: list[int]
    # The lower classes that every member can report, and the other classes that some member can.
    forcing: list[list[int]]
    remaining: list[list[int]]

    @property
    def examples(self) -> list[int]:
        return [group[0] for group in self.members]


def _groups(problem: Problem, agent: int) -> list[list[int]]:
    """Members share their heads, their allowed bundles, and what they prefer to each of those."""
    allowed, prefers = problem.bundles(agent), problem.space.prefers(agent)
    groups: dict[object, list[int]] = {}
    for k, paths in enumerate(heads(problem.space, agent)):
        comparisons = np.packbits(prefers[k][:, allowed[k]]).tobytes()
        groups.setdefault((paths, allowed[k].tobytes(), comparisons), []).append(k)
    return list(groups.values())


def classes_of(problem: Problem, agent: int, merge: bool = True) -> Classes:
    """The agent's classes; without `merge`, each preference is a class of its own."""
    level = problem.levels[agent]
    groups = _groups(problem, agent) if merge else [[k] for k in range(len(level))]
    groups.sort(key=lambda group: level[group[0]])
    class_of = [0] * len(level)
    for number, group in enumerate(groups):
        for k in group:
            class_of[k] = number
    class_level = [level[group[0]] for group in groups]
    relations = [relation for relation in problem.relations if relation.agent == agent]
    forcing, remaining = [], []
    for number, group in enumerate(groups):
        problem.budget.check()
        reached = [{class_of[r] for rel in relations for r in rel.reports[k]} for k in group]
        lower = {c for c in set.intersection(*reached) if class_level[c] < class_level[number]}
        forcing.append(sorted(lower))
        remaining.append(sorted(set.union(*reached) - lower - {number}))
    return Classes(groups, class_of, class_level, forcing, remaining)
