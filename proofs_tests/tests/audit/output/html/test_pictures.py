import random
from itertools import combinations, product
from math import comb, dist

import pytest

from ttc_audit.output.html.axiom_map import axiom_map
from ttc_audit.output.html.illustrations import EXAMPLE_2, FIGURE_TREE, illustrations
from ttc_audit.output.html.pictures import cycle_picture, tree_picture
from ttc_audit.output.html.values import trace_pictures
from ttc_audit.search.subsets import Lattice
from ttc_reference.rules.stepwise import deferred_attc_steps, ttc_steps
from ttc_spec.cycles import TradingCycle
from ttc_spec.markets import Market
from ttc_spec.preferences.trees import Branch


def node_at(picture, point):
    def gap(placed):
        node, centre = placed
        outside = (abs(p - c) - s / 2 for p, c, s in zip(point, centre, node.size, strict=True))
        return max(outside)

    return min(picture.nodes, key=gap)[0]


def arrows_as_seen(picture):
    """Each arrow by where it starts and ends on paper, not by what it was meant to join."""
    return sorted(
        (node_at(picture, x.spline[0]).label, node_at(picture, x.head[0]).label, x.edge.style)
        for x in picture.arrows
    )


def points_on(spline):
    for start, tenth in product(range(0, len(spline) - 3, 3), range(1, 10, 2)):
        weights = [comb(3, k) * (tenth / 10) ** k * (1 - tenth / 10) ** (3 - k) for k in range(4)]
        yield [sum(w * spline[start + k][axis] for k, w in enumerate(weights)) for axis in (0, 1)]


def assert_nothing_is_hidden(picture):
    """No node lies on another, off the paper, or on an arrow between two others."""
    for (one, here), (other, there) in combinations(picture.nodes, 2):
        reach = [(one.size[axis] + other.size[axis]) / 2 for axis in (0, 1)]
        assert any(abs(here[axis] - there[axis]) >= reach[axis] for axis in (0, 1))
    for node, (x, y) in picture.nodes:
        assert node.size[0] / 2 <= x <= picture.width - node.size[0] / 2
        assert node.size[1] / 2 <= y <= picture.height - node.size[1] / 2
    for arrow in picture.arrows:
        ends = (node_at(picture, arrow.spline[0]), node_at(picture, arrow.head[0]))
        others = [(node.size, centre) for node, centre in picture.nodes if node not in ends]
        for (x, y), ((width, height), centre) in product(points_on(arrow.spline), others):
            assert abs(x - centre[0]) > width / 2 or abs(y - centre[1]) > height / 2


def test_the_first_step_of_example_2():
    first, second = trace_pictures(ttc_steps(EXAMPLE_2))
    cycle = [(tail, head, "trades") for tail, head in ("1c", "c2", "2a", "a1")]
    assert arrows_as_seen(first) == sorted([*cycle, ("3", "a", ""), ("b", "1", ""), ("d", "3", "")])
    assert sorted(node.label for node, _ in second.nodes) == list("123bd")


@pytest.mark.parametrize("seed", range(12))
def test_every_step_shows_its_pointers_with_no_node_hidden(seed):
    chance = random.Random(seed)
    agents = [f"{'Agent ' * chance.randrange(4)}{i}" for i in range(2 + seed)]
    objects = [f"{'room ' * chance.randrange(3)}o{n}" for n in range(len(agents) + seed // 2)]
    market = Market(
        {i: objects[n :: len(agents)] for n, i in enumerate(agents)},
        {i: chance.sample(objects, len(objects)) for i in agents},
    )
    steps = ttc_steps(market)
    for step, picture in zip(steps, trace_pictures(steps), strict=True):
        expected = [*step.pointers.items(), *((o, market.owner[o]) for o in step.remaining)]
        assert [arrow[:2] for arrow in arrows_as_seen(picture)] == sorted(expected)
        assert_nothing_is_hidden(picture)


def test_a_deferred_cycle_is_not_drawn_as_trading():
    market = Market({"1": "a", "2": "b"}, {"1": "ab", "2": "ba"})
    seen = arrows_as_seen(trace_pictures(deferred_attc_steps(market))[0])
    assert {tail: style for tail, _, style in seen} == {
        "1": "waits",
        "a": "waits",
        "2": "trades",
        "b": "trades",
    }


def test_an_agent_named_like_her_object_has_two_nodes_and_two_separate_arrows():
    picture = cycle_picture(TradingCycle(("1",), ("1",)))
    there, back = picture.arrows
    assert [node.round for node, _ in picture.nodes] == [True, False]
    assert dist(there.head[0], back.spline[0]) >= 8


def test_a_tree_has_its_in_edges_on_the_left():
    picture = tree_picture(FIGURE_TREE.root, whole=True)
    assert_nothing_is_hidden(picture)
    levels = {}
    for node, (_, y) in sorted(picture.nodes, key=lambda placed: placed[1][::-1]):
        levels[y] = levels.get(y, "") + node.label
    assert list(levels.values()) == ["a", "cb", "dbdc", "bbddccdd"]
    ends = {(x.edge.tail, x.edge.style): x.head[0][0] for x in picture.arrows}
    assert all(ends[tail, "in"] < ends[tail, "out"] for tail, _ in ends)


def test_a_tree_too_large_to_read_is_not_drawn():
    objects = tuple(f"object {n}" for n in range(30))
    assert tree_picture(objects[:6], whole=True) is None
    assert tree_picture(Branch("x", objects, objects[::-1])) is None


def test_the_sets_on_a_map_settle_every_subset_as_the_page_says():
    for survey in illustrations().surveys:
        drawn = axiom_map(survey.lattice).picture
        shown = [(set(node.label.split(", ")), node.rank) for node, _ in drawn.nodes]
        for subset, verdict in survey.lattice.verdicts.items():
            inside = {kind for axioms, kind in shown if axioms <= subset}
            assert verdict == next((x for x in ("none", "unique") if x in inside), "many")
            assert (verdict == "many") == any(subset <= x for x, kind in shown if kind == "many")
        assert_nothing_is_hidden(drawn)
        for arrow in drawn.arrows:
            ends = (node_at(drawn, point).label for point in (arrow.spline[0], arrow.head[0]))
            assert [set(label.split(", ")) for label in ends] == [arrow.edge.tail, arrow.edge.head]
            assert arrow.edge.head - arrow.edge.tail == {arrow.edge.label.removeprefix("+")}


def test_an_undecided_set_is_named_and_another_rule_is_not_called_ttc():
    verdicts = {"": "many", "X": "unique", "Y": "undecided", "XY": "undecided"}
    by_set = {frozenset(names): verdict for names, verdict in verdicts.items()}
    drawn = axiom_map(Lattice(("X", "Y"), "a shape", by_set, {frozenset("X"): None}))
    assert (drawn.roomy, drawn.undecided) == (["no axiom"], ["Y", "X, Y"])
    assert drawn.characterizing == [("X", "another rule")]
