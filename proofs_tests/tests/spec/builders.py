"""Short ways to write the paper's markets: objects are letters, and agents are 1, 2, ..."""

from ttc_spec import Branch, BundleOrder, Lexicographic, LPTree, Market, Preference
from ttc_spec.cycles import TradingCycle

bundle = frozenset


def shares(text):
    """`ab c` gives agent 1 {a, b} and agent 2 {c}; `-` is the empty bundle."""
    return {str(i): bundle(part.strip("-")) for i, part in enumerate(text.split(), start=1)}


def market(owned, *preferences):
    return Market(shares(owned), {str(i): p for i, p in enumerate(preferences, start=1)})


def order(text):
    return BundleOrder(shares(text).values())


def vertex(obj, inside, outside):
    return Branch(obj, *(tuple(x) if isinstance(x, str) else x for x in (inside, outside)))


def tree(obj, inside, outside):
    return LPTree(vertex(obj, inside, outside))


def cycle(text):
    """`a1c2` is the paper's (a, 1, c, 2, a)."""
    return TradingCycle(tuple(text[::2]), tuple(text[1::2]))


class Opaque(Preference):
    """A user's own form of preference, which tells nothing but its comparisons."""

    def __init__(self, hidden):
        self.hidden = hidden
        self.objects = hidden.objects

    def prefers(self, first, second):
        return self.hidden.prefers(first, second)

    def identity(self):
        return (Opaque, self.hidden)


ABC = Lexicographic("abc")
# b complements a.
SMALL_TREE = tree("a", "bc", "cb")
# The tree of Figures 1, 3 and 5.
FIGURE_TREE = tree("a", vertex("c", "db", "bd"), vertex("b", "dc", "cd"))
# From the footnotes of Section 2.1 and of the proof of Lemma 1.
ONLY_MONOTONIC = order("abc ac ab bc a b c -")
SMALLER_FIRST = order("- a b c ab ac bc abc")
