"""How many rules have the axioms, up to a limit."""

from itertools import islice

import numpy as np

from ttc_audit.grid.tables import Numbers, Profile
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.propagation import conflicts, propagate
from ttc_audit.search.solving.repair import Exceptions
from ttc_audit.search.solving.whole_grid import Grid
from ttc_spec.axioms.literature.ontoness import ONTO

# So many rules are listed.
FEW = 24


def _independent_changes_reach(grid: Grid, rule: Numbers, most: int) -> bool:
    """Whether changes to one rule, at profiles with no link between them, give `most` rules."""
    problem = grid.problem
    if problem.pairings or ONTO in problem.axioms or any(x.spans_others for x in problem.relations):
        return False
    choices = (grid.candidates & (conflicts(problem, rule) == 0)).sum(axis=0, dtype=np.int16)
    changed, rules = list[Profile](), 1
    for profile in map(problem.space.profile_at, np.flatnonzero(choices > 1).tolist()):
        problem.budget.check()
        # A link joins two profiles that differ in one report.
        if not problem.relations or all(sum(map(int.__ne__, profile, x)) > 1 for x in changed):
            changed.append(profile)
            if (rules := rules * choices.item(profile)) >= most:
                return True
    return False


def count_rules(problem: Problem, most: int) -> tuple[int, list[Exceptions]]:
    """The number of rules, or `most` if there are that many; and the rules, if they are few."""
    if (candidates := propagate(problem)) is None:
        return 0, []
    grid, kept, count = Grid(problem, candidates), list[Numbers](), 0
    for count, rule in enumerate(islice(grid.each_rule(), most), start=1):
        problem.budget.learnt = f"there are at least {count:,} rules"
        problem.budget.say(f"counting: {count:,} rules so far")
        if count <= FEW:
            kept.append(rule)
        if count <= 2 and most > FEW and _independent_changes_reach(grid, rule, most):
            return most, []
    return count, list(map(grid.exceptions_of, kept)) if count <= FEW else []
