"""The shapes that are searched. No axiom names an agent, so larger endowments come first."""

from collections.abc import Callable
from dataclasses import dataclass

from ttc_spec.markets import Shape


@dataclass(frozen=True)
class Shapes:
    """Shapes for every audit, and further ones for --full."""

    default: tuple[Shape, ...]
    further: tuple[Shape, ...] = ()

    def chosen(self, full: bool) -> tuple[Shape, ...]:
        return self.default + self.further if full else self.default

    def where(self, wanted: Callable[[Shape], bool]) -> "Shapes":
        return Shapes(tuple(filter(wanted, self.default)), tuple(filter(wanted, self.further)))


THREE_OBJECTS = ((1, 1), (2, 1), (1, 1, 1))
FOUR_OBJECTS = ((3, 1), (2, 2), (2, 1, 1), (1, 1, 1, 1))
FIVE_OBJECTS = ((4, 1), (3, 2), (3, 1, 1), (2, 2, 1), (2, 1, 1, 1), (1, 1, 1, 1, 1))
SIX_OBJECTS = ((5, 1), (4, 2), (3, 3), (4, 1, 1), (3, 2, 1), (2, 2, 2))

SMALLEST = Shapes(((2, 1),))
SMALL = Shapes(THREE_OBJECTS, FOUR_OBJECTS[:3])
ON_RANKINGS = Shapes(THREE_OBJECTS + FOUR_OBJECTS, FIVE_OBJECTS + SIX_OBJECTS)
UP_TO_FIVE = Shapes(ON_RANKINGS.default, FIVE_OBJECTS[:-1])
# For questions that the sweep cannot settle: the grid at 2,1,1,1 would take 279 GB.
WHOLE_GRID = Shapes(ON_RANKINGS.default, FIVE_OBJECTS[:4])
ON_TREES = Shapes(THREE_OBJECTS, FOUR_OBJECTS[:3])
HOUSING = ON_RANKINGS.where(lambda shape: max(shape) == 1)
# For the ticks of a table on their own. The claim of the whole table goes further.
TICKS = Shapes(THREE_OBJECTS)
THREE_HOUSES = Shapes(((1, 1, 1),))


def someone_owns_two(shape: Shape) -> bool:
    """Whether it is more than a housing market."""
    return max(shape) >= 2
