"""The steps that z3 proves for each claim, and the evidence that proving them gives."""

from ttc_audit.evidence import Evidence
from ttc_audit.smt import drops, efficiency, orders, responsive, solving, trading
from ttc_audit.smt.steps import Step

# A scope line, and the steps that together are what it says.
Group = tuple[str, tuple[Step, ...]]


def _alone(*steps: Step) -> tuple[Group, ...]:
    return tuple((step.statement, (step,)) for step in steps)


def _is_responsive_order(name: str, steps: dict[str, Step]) -> Group:
    return f"{name} is a responsive strict order", tuple(steps.values())


STEPS: dict[str, tuple[Group, ...]] = {
    "domain-inclusions": (
        _is_responsive_order("the lexicographic extension", orders.LEXICOGRAPHIC),
        *_alone(orders.monotonic),
    ),
    "lemma-1": (
        _is_responsive_order("'smaller first'", orders.SMALLER_FIRST),
        _is_responsive_order("'avoid the worst'", orders.AVOIDS_WORST),
        *_alone(responsive.rational_size, responsive.rational_bound),
    ),
    "lemma-2": _alone(drops.chain, drops.unique, drops.veto, drops.agreement, drops.induction),
    "lemma-3": _alone(responsive.full_truncation, responsive.truncation_size),
    "remark-1": _alone(drops.push_up, drops.no_push_up),
    "welb-veto": _alone(drops.veto),
    "fact-1": _alone(trading.no_clash, trading.one_for_one, trading.keeps_bound),
    "proposition-3": _alone(efficiency.own_path, efficiency.successor, efficiency.swap_gains),
    "strong-endowment-bound": _alone(responsive.dominance_bound, responsive.exchange),
    # The reduction of R to rankings, on which every exhaustive verdict about R rests.
    "fact-3": tuple(
        (f"reduction for R: {statement}", steps)
        for statement, steps in (
            _is_responsive_order("'more down to a cutoff'", orders.MORE_DOWN_TO),
            *_alone(responsive.counts, responsive.exchange),
        )
    ),
}


def evidence(group: Group) -> Evidence:
    """Proved for any size, or else the first step that is not, and why."""
    statement, steps = group
    for step in steps:
        outcome = solving.prove(step)
        if not outcome.proved:
            return Evidence("smt", f"step: {step.statement}; {outcome.remark}", outcome.proved)
    return Evidence("smt", f"step, any size: {statement}", True)
