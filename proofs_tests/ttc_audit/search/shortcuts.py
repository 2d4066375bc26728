"""Ways to settle a large question without its grid. Each falls through where it does not apply."""

from dataclasses import replace

import numpy as np

from ttc_audit.grid.candidates import is_about_bundles, is_about_moves, is_built_in
from ttc_audit.search.explaining.lifted import lifted_clash
from ttc_audit.search.solving import known_pairs
from ttc_audit.search.solving.decision import Decision, decide, trading_has_axioms
from ttc_audit.search.solving.facts import UsedFact
from ttc_audit.search.solving.known_rules import known_table, simple_rules, trading_table
from ttc_audit.search.solving.local_change import Start, local_change, starts_from
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.submarkets import submarkets
from ttc_audit.search.solving.whole_grid import amended, by_level
from ttc_spec.domains import CL, L, R

# Smaller grids are settled whole in a moment, with rules that are nearer to TTC.
SHORTCUTS_FROM_PROFILES = 14_000
_INCENTIVES = ("SP", "TP", "DSP", "SDSP", "STRONG_DSP")
# A change this small is taken at once; a larger one only if no submarket offers better.
_SMALL_CHANGE, _LARGER_CHANGES = 50, (2_000, 30_000)
_STARTS_FOR_LARGER_CHANGES = 6
_LONG_LIST = 5_000


def is_ordinary(problem: Problem) -> bool:
    """Whether the arguments here apply: the paper's axioms on bundles, moves and gains only."""
    return problem.space.domain in (L, R, CL) and all(
        is_about_bundles(x) or is_about_moves(x) or (is_built_in(x) and x.name in _INCENTIVES)
        for x in problem.axioms
    )


def _two_rules(pair: known_pairs.Pair, method: str, facts: list[UsedFact]) -> Decision:
    return Decision(
        "many", method, [{}, {}], known=pair.rules, differ_at=pair.differ_at, facts=facts
    )


def _from_submarkets(problem: Problem, trading_facts: list[UsedFact] | None) -> Decision | None:
    """A clash that lifts, or else TTC and a local change of it."""
    starts, changed = list[Start](), None
    # Under SP every report is a link, so a change does not stay local.
    spreads = all(axiom.name != "SP" for axiom in problem.axioms)
    for small in submarkets(problem):
        problem.budget.say(f"trying the submarket {small.shape}")
        if small.grid is None and (lifted := lifted_clash(problem, small)):
            return lifted
        new = starts_from(small) if spreads and not changed else []
        changed = changed or local_change(problem, new, _SMALL_CHANGE)
        starts += new[:_STARTS_FOR_LARGER_CHANGES]
        if changed and trading_facts is not None:
            break
    problem.budget.say("changing TTC at a few profiles")
    for most in _LARGER_CHANGES:
        changed = changed or local_change(problem, starts, most)
    if changed and trading_facts is not None:
        return Decision(
            "many", "a known rule and a local change", [{}, changed], facts=trading_facts
        )
    if changed and trading_has_axioms(problem):
        return Decision("many", "a sweep and a local change", [{}, changed])
    return None


def by_shortcut(problem: Problem, facts: bool) -> Decision | None:
    """`none` or `many`, or None where neither comes cheaply. Never `unique`."""
    problem.budget.say("trying known rules")
    proved = known_pairs.proved_rules(problem) if facts else {}
    if pair := known_pairs.pair_among(problem.space, proved):
        used = dict.fromkeys(fact for rule in pair.rules for fact in proved[rule])
        return _two_rules(pair, "two known rules", list(used))
    for rule, used_facts in proved.items():
        theorems = ", ".join(dict.fromkeys(fact.theorem for fact in used_facts))
        problem.note_one_rule(f"{rule or problem.trading_name}, by {theorems}")
    if pair := known_pairs.no_trade_and_a_swap(problem):
        return _two_rules(pair, "two known rules, checked at every preference", [])
    if decision := _from_submarkets(problem, proved.get(None)):
        return decision
    if pair := known_pairs.two_dictatorships(problem):
        return _two_rules(pair, "two known rules, checked at every profile", [])
    return None


def _rebased(problem: Problem, decision: Decision) -> Decision:
    """The same rules, each long list of exceptions taken from the nearest known rule instead."""
    space, rules, known = problem.space, list(decision.rules), list(decision.known)
    for place, exceptions in enumerate(decision.rules):
        if len(exceptions) > _LONG_LIST:
            table = amended(trading_table(space, space.domain.conditional), exceptions)
            for rule in simple_rules(space):
                differs = table != known_table(space, rule)
                if np.count_nonzero(differs) < len(rules[place]):
                    known[place] = rule
                    rules[place] = {p: table.item(p) for p in by_level(problem, differs)}
    return replace(decision, rules=rules, known=known)


def decide_quickly(problem: Problem, facts: bool, polish: bool = True) -> Decision:
    """The verdict by a shortcut if the question is large and one applies, and else by `decide`."""
    if problem.space.size < SHORTCUTS_FROM_PROFILES or not is_ordinary(problem):
        return decide(problem, polish)
    return by_shortcut(problem, facts) or _rebased(problem, decide(problem, polish))
