"""Claims that are quick, and misbehave in every way that a check can."""

import os
import sys

from ttc_audit.claims.claim import Claim, Finding, Shared
from ttc_audit.evidence import Evidence, Exhibit
from ttc_reference.rules.examples import not_tp
from ttc_spec import Market
from ttc_spec.axioms.balance import Unbalanced

MARKET = Market({"[red]1": ["a"], "2": ["b"]}, {"[red]1": "ba", "2": "ab"})
WITNESS = Exhibit(MARKET, "A [/bold] witness <b>here</b> :smile:.")
FINDING = Finding(
    "gap in a proof", "The step is wrong.", "The theorem stands.", "Count again.", "serious"
)


def says(holds, *witnesses):
    return lambda settings: [Evidence("replay", "one [/case]", holds, witnesses)]


def raises(error):
    def check(settings):
        raise error

    return check


def whereabouts(settings):
    print("noise from a check")
    return [Evidence("replay", f"{os.getpid()} {settings.executor is not None}", True)]


def claim(name, *checks, **fields):
    return Claim(name, "Section 0", f"The [bold]statement of {name}.", checks, **fields)


def registry():
    claims = [
        claim("true", says(True)),
        claim("false", says(False, WITNESS), recorded="fails", finding=FINDING),
        claim("step", says(True), proof_step=True),
        claim("surprise", says(False, WITNESS)),
        claim("mended", says(True), recorded="fails", finding=FINDING),
        claim("bare", says(False), recorded="fails", finding=FINDING),
        claim("slow", says(True), says(None)),
        claim("silent", lambda settings: []),
        claim("hungry", raises(MemoryError())),
        claim("crash", says(True), raises(KeyError("lost")), group="mates"),
        claim("exit", says(True), lambda settings: sys.exit(0)),
        claim("contract", says(True), lambda settings: not_tp(MARKET)),
        claim("junk", says(True), lambda settings: [True]),
        claim("forged", says(True, Unbalanced("BAL", MARKET, MARKET.endowment, "2"))),
        claim("closure", says(True, Exhibit(MARKET, "", {"rule": lambda: None}))),
        claim(
            "unqualified",
            says(False, WITNESS),
            recorded="qualified",
            qualified_by=(raises(KeyError("lost")),),
            finding=FINDING,
        ),
        claim("fatal", lambda settings: os._exit(1), group="mates"),
        claim(
            "half-lost",
            says(False, WITNESS),
            qualified_by=(says(True), lambda settings: os._exit(1)),
        ),
        claim(
            "split",
            says(True),
            Shared("other", says(False, WITNESS)),
            says(None),
            qualified_by=(Shared("other", says(None)), says(True)),
        ),
        claim("mate", says(True), group="mates"),
        claim("whole", whereabouts, group="pair"),
        claim("chunked", whereabouts, chunked=True, group="pair"),
    ]
    return {each.id: each for each in claims}
