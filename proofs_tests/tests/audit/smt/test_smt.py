"""Every z3 step is proved, is not vacuous, and means what the spec means."""

import random
from dataclasses import replace
from itertools import product

import pytest
import z3

from tests.audit.claims.declared import checks_of_kind
from ttc_audit.claims.checks.solvers import Smt
from ttc_audit.smt import drops, efficiency, solving, trading
from ttc_audit.smt.in_spec import InSpec
from ttc_audit.smt.logic import Finite
from ttc_audit.smt.solving import AGENTS, OBJECTS, Bounded, Instance, evaluate, prove
from ttc_audit.smt.steps import Argument, Bundle, Object, Step
from ttc_reference.rules.stepwise import ttc_steps
from ttc_spec import L, endowment_of_shape
from ttc_spec.bundles import bundles
from ttc_spec.enumeration import lp_trees

STEPS = {s.statement: s for _, check in checks_of_kind(Smt) for s in check.steps}
every_step = pytest.mark.parametrize("step", STEPS.values(), ids=STEPS)


@every_step
def test_step_is_proved(step):
    assert prove(step) == solving.Outcome(True)


def random_table(kind, chance):
    counts = {"object": OBJECTS, "agent": AGENTS, "number": 3 * OBJECTS, "truth": 2}
    cast = bool if kind.gives == "truth" else int
    while True:
        places = product(*(range(counts[sort]) for sort in kind.takes))
        table = {place: cast(chance.randrange(counts[kind.gives])) for place in places}
        if kind.is_valid(Finite(OBJECTS, AGENTS), lambda *place, table=table: table[place]):
            return table


def clauses(argument):
    return [*argument.premises.values(), argument.conclusion, *argument.finiteness]


@every_step
def test_bounded_instance_equals_the_spec(step):
    """At a model of the premises, and at values that differ from it in one or all variables."""
    instance, chance = Instance(step, Bounded()), random.Random(0)
    s, model = instance.logic, instance.model(*instance.argument.premises.values())
    drawn = [{n: random_table(k, chance) for n, k in step.variables.items()} for _ in range(4)]
    near = [{**model, name: table} for values in drawn[:2] for name, table in values.items()]
    for values in [model, *drawn, *near]:
        pinned = [
            entry == (s.members[kind.gives][value] if kind.gives in s.members else value)
            for name, kind in instance.kinds.items()
            for place, entry in s.entries(instance.variables[name], kind).items()
            for value in [values[name][place]]
        ]
        found = s.solve(*pinned)[1].model()
        by_z3 = [z3.is_true(found.eval(clause)) for clause in clauses(instance.argument)]
        assert by_z3 == clauses(evaluate(step, values, InSpec(OBJECTS, AGENTS)))


def altered(step, change):
    def argue(s, **variables):
        return change(s, step.argue(s, **variables))

    argue.__annotations__ = step.argue.__annotations__
    return Step(step.statement, argue)


def test_a_step_without_its_last_premise_is_false():
    def weaken(s, argument):
        return replace(argument, premises=dict(list(argument.premises.items())[:-1]))

    evidence = solving.evidence("the step", [altered(drops.induction, weaken)])
    assert evidence.holds is False
    assert "counterexample" in evidence.scope


@pytest.mark.parametrize(
    ("change", "remark"),
    [
        (lambda s, a: replace(a, premises={"no": s.any_of(), **a.premises}), "no model"),
        (lambda s, a: replace(a, premises={**a.premises, "idle": s.all_of()}), "twin"),
        (lambda s, a: replace(a, finiteness=[s.any_of()]), "untrue of finite sets"),
    ],
)
def test_a_vacuous_proof_is_undecided(change, remark):
    outcome = prove(altered(drops.veto, change))
    assert outcome.proved is None
    assert remark in outcome.remark


def test_what_holds_only_at_the_bounded_size_is_not_proved():
    def at_most_four(s, bundle: Bundle, x: Object):
        return Argument({"x is in it": bundle(x)}, s.all_of(bundle(x), s.size(bundle) <= OBJECTS))

    assert prove(Step("no set has five members", at_most_four)).proved is None


def test_giving_up_is_undecided(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown)
    assert prove(drops.veto).proved is None


def member_of(bundle):
    return lambda obj: "abcd"[obj] in bundle


def test_any_two_paths_of_a_tree_start_alike():
    s, every_bundle = Finite(4), bundles("abcd")
    for tree in random.Random(0).sample(lp_trees("abcd"), 10):
        for x, y in product(every_bundle, repeat=2):
            paths = ([tree.ranking_given(b).index(o) for o in "abcd"].__getitem__ for b in (x, y))
            assert efficiency.paths_start_alike(s, *paths, member_of(x), member_of(y))


def assert_step_is_modelled(market, step, before):
    s, agents = Finite(4, 3), market.agents
    owner = [agents.index(market.owner[obj]) for obj in "abcd"].__getitem__
    pointer = ["abcd".index(step.pointers[i]) for i in agents].__getitem__
    traders = [any(i in cycle.agents for cycle in step.executed) for i in agents].__getitem__
    gone = {obj for cycle in step.executed for obj in cycle.objects}
    assert s.equal(trading.removed(s, pointer, traders), member_of(gone))
    for number, i in enumerate(agents):
        held, rank = member_of(before[i]), [*map(market.preferences[i].rank, "abcd")].__getitem__
        state = (owner, pointer, traders, member_of(step.remaining), held, number)
        assert all(trading.one_for_one.argue(s, *state).premises.values())
        assert all(trading.keeps_bound.argue(s, *state, rank).premises.values())
        after = trading.after(s, held, pointer, traders, number)
        assert s.equal(after, member_of(step.allocation[i]))


def test_the_shipped_ttc_takes_the_steps_that_z3_reasons_about():
    markets = list(L.profiles(endowment_of_shape([2, 1, 1])))
    for market in random.Random(0).sample(markets, 100):
        before = dict.fromkeys(market.agents, frozenset())
        for step in ttc_steps(market):
            assert_step_is_modelled(market, step, before)
            before = step.allocation


def test_a_size_may_vary_with_a_quantified_object():
    s = solving.Unbounded()
    rank = z3.Function("rank", s.sorts["object"], s.sorts["number"])
    counts_rank = s.forall(lambda x: s.size(lambda o: rank(o) <= rank(x)) == rank(x))
    x, y = (z3.FreshConst(s.sorts["object"]) for _ in range(2))
    assert s.solve(counts_rank, rank(x) != rank(y))[0] == z3.sat
