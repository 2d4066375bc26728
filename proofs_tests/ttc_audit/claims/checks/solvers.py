"""Symbolic, smt and sampled evidence, by claim id. The solvers load only when a check runs."""

from collections.abc import Sequence
from functools import partial
from threading import Lock

from ttc_audit.claims.claim import Check, Settings
from ttc_audit.evidence import Evidence

# CrossHair's solver and Hypothesis's folder are global, and a Dask worker runs tasks in threads.
_ONE_AT_A_TIME = Lock()


def _symbolic(name: str, settings: Settings) -> Sequence[Evidence]:
    with _ONE_AT_A_TIME:
        from ttc_audit.symbolic import catalog

        return [catalog.evidence(catalog.ENTRIES[name], settings.full)]


def _smt(claim: str, settings: Settings) -> Sequence[Evidence]:
    with _ONE_AT_A_TIME:
        from ttc_audit.smt import catalog

        return [catalog.evidence(group) for group in catalog.STEPS[claim]]


def _sampled(claim: str, settings: Settings) -> Sequence[Evidence]:
    with _ONE_AT_A_TIME:
        from ttc_audit.sampled import catalog, generated_rules, sampling

        if claim == "lemma-2":
            rules = generated_rules.DEEP if settings.full else generated_rules.QUICK
            return [generated_rules.lemma_2_evidence(rules, settings.seed)]
        examples = sampling.DEEP if settings.full else sampling.QUICK
        return [sampling.evidence(p, examples, settings.seed) for p in catalog.properties()[claim]]


HARNESSES = {
    "domain-inclusions": ("comparison",),
    "example-1": ("strategies",),
    "fact-1": ("ttc",),
    "lemma-1": ("extensions", "lemma-1"),
    "lemma-2": ("lemma-2",),
    "lemma-3": ("lemma-3",),
    "proposition-3": ("proposition-3",),
    "remark-1": ("remark-1",),
    "table-3": ("attc",),
}
PROVED_STEPS = (
    *("domain-inclusions", "fact-1", "fact-3", "lemma-1", "lemma-2", "lemma-3", "proposition-3"),
    *("remark-1", "strong-endowment-bound", "welb-veto"),
)
SAMPLED = (
    *("fact-1", "fact-2", "fact-3", "lemma-2", "proposition-1", "proposition-2", "proposition-4"),
    *(f"theorem-{number}" for number in range(1, 7)),
    *(f"example-{number}" for number in range(5, 11)),
    *("table-1", "table-3", "core-selecting", "deferred-attc", "housing-ma", "limited-gain"),
    *("strong-drop", "strong-endowment-bound"),
)


def _checks(claim: str) -> tuple[Check, ...]:
    return (
        *(partial(_symbolic, name) for name in HARNESSES.get(claim, ())),
        *([partial(_smt, claim)] if claim in PROVED_STEPS else []),
        *([partial(_sampled, claim)] if claim in SAMPLED else []),
    )


FORMAL_CHECKS: dict[str, tuple[Check, ...]] = {
    claim: _checks(claim) for claim in (*HARNESSES, *PROVED_STEPS, *SAMPLED)
}
