"""The sampled properties of each claim about a given rule."""

from hypothesis import strategies as st

from ttc_audit.sampled import axioms, relations
from ttc_audit.sampled.sampling import Property
from ttc_audit.strategies import markets, rankings, responsive_preferences
from ttc_reference.rules import stepwise
from ttc_reference.rules.registry import rule_named
from ttc_spec.domains import CL, Domain, L, R
from ttc_spec.markets import Market

MAX_AGENTS, MAX_OBJECTS = 8, 20


def _large(domain: Domain, housing: bool = False) -> st.SearchStrategy[Market]:
    return markets(
        domain, max_agents=MAX_AGENTS, max_objects=MAX_OBJECTS, housing=housing, scrambled=True
    )


def _has(
    rule: str, names: str, domain: Domain, among: st.SearchStrategy[Market] | None = None
) -> Property:
    test = axioms.has(rule_named(rule).function, names.split(), domain)
    statement = f"{rule} has {', '.join(names.split())} on {domain.name}"
    return Property(statement, _large(domain) if among is None else among, test)


@st.composite
def _near(draw: st.DrawFn, rule: str, domain: Domain, special: tuple[str, str]) -> Market:
    """An example's own market, where each agent often has the ranking that the rule singles out."""
    endowment, preferences = rule_named(rule).endowment, {}
    assert endowment is not None
    for agent, starred in zip(endowment, special, strict=True):
        order = draw(st.just(tuple(starred)) | rankings(starred))
        preferences[agent] = (
            draw(responsive_preferences(order, keep_order=True)) if domain == R else order
        )
    return Market(endowment, preferences)


def _example(rule: str, names: str, domain: Domain, *special: str) -> Property:
    first, second = special
    return _has(rule, names, domain, _near(rule, domain, (first, second)))


def properties() -> dict[str, tuple[Property, ...]]:
    """By claim id. A theorem is sampled in its "if" half. On L and CL, IGE stands for PE."""
    ttc, attc, housing = stepwise.ttc, stepwise.attc, _large(L, housing=True)
    return {
        "fact-1": (
            _has("ttc", "MAR BAL WELB", R),
            Property(
                "ttc has MAR, BAL and the marginal WELB on CL",
                _large(CL),
                axioms.keeps_marginal_bound(ttc),
            ),
            Property("names do not matter to ttc", _large(L), relations.ignores_names(ttc)),
        ),
        "fact-2": (_has("ttc", "IGE IR SDSP", L),),
        "fact-3": (_has("ttc", "IGE IR", R),),
        "proposition-1": (_has("ttc", "TP", R),),
        "proposition-2": (
            Property(
                "best and worst cases on R", _large(R), axioms.is_not_obviously_manipulable(ttc)
            ),
        ),
        "proposition-4": (_has("attc", "DSP", CL),),
        "theorem-1": (_has("ttc", "BAL IGE WELB TP", L),),
        "theorem-2": (_has("ttc", "BAL IGE WELB DSP", L),),
        "theorem-3": (_has("ttc", "IGE WELB TP", R),),
        "theorem-4": (_has("ttc", "IGE IR TP", R),),
        "theorem-5": (_has("ttc", "IGE IR TP", L, housing),),
        "theorem-6": (
            _has("attc", "BAL IGE WELB DSP", CL),
            Property("attc is ttc on L", _large(L), relations.agrees_on_plain_trees(ttc, attc)),
        ),
        "table-1": (_has("serial-dictatorship", "BAL IGE TP DSP SP", L),),
        "table-3": (
            _has("attc", "BAL WELB IR IGE", CL),
            Property("names do not matter to attc", _large(CL), relations.ignores_names(attc)),
        ),
        "example-5": (_has("no-trade", "MAR BAL WELB IR SP", R),),
        "example-6": (_has("serial-dictatorship", "MAR BAL IGE SP", R),),
        "example-7": (_example("not-tp", "MAR BAL IGE WELB IR", R, "cab", "abc"),),
        "example-8": (_example("not-bal", "PE WELB IR SDSP", L, "cab", "abc"),),
        "example-9": (_example("not-welb", "BAL IGE IR SDSP", L, "cabd", "abcd"),),
        "example-10": (_example("not-mar", "BAL IGE WELB IR TP", R, "aebcd", "acbde"),),
        "housing-ma": (_has("ttc", "IGE IR SP", L, housing),),
        "core-selecting": (
            _has("ttc", "CORE", L, markets(L, max_agents=3, max_objects=6)),
            _has("attc", "CORE", CL, markets(CL, max_agents=3, max_objects=6)),
        ),
        "strong-endowment-bound": (_has("ttc", "SELB", L),),
        "strong-drop": (_has("ttc", "STRONG_DSP", L),),
        "limited-gain": (Property("reports to attc", _large(CL), axioms.gains_are_limited(attc)),),
        "deferred-attc": (
            Property(
                "deferring an agent",
                _large(CL),
                relations.ignores_deferral(attc, stepwise.deferred_attc),
            ),
            Property("any order of cycles, attc", _large(CL), relations.ignores_cycle_order(attc)),
            Property("any order of cycles, ttc", _large(L), relations.ignores_cycle_order(ttc)),
        ),
    }
