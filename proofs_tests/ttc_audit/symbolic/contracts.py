"""Contracts for harnesses, and the same harness at another size or with a premise removed."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import update_wrapper
from types import FunctionType, GenericAlias
from typing import Annotated, Any, TypeAlias

import icontract

Harness: TypeAlias = Callable[..., bool]


@dataclass(frozen=True)
class Size:
    """How large a harness's arguments are."""

    objects: int
    agents: int = 2


def fixed(members: Sequence[Any]) -> GenericAlias:
    """The type of tuples with these members. CrossHair never exhausts one of unknown length."""
    return GenericAlias(tuple, tuple(members))


# Each of these carries the exact type that it stands for at a size.
Flags: TypeAlias = Annotated[tuple[bool, ...], lambda size: fixed([bool] * size.objects)]
Numbers: TypeAlias = Annotated[tuple[int, ...], lambda size: fixed([int] * size.objects)]


class UnmetPremiseError(AssertionError):
    """A harness was called with arguments that it says nothing about."""


class FalseConclusionError(AssertionError):
    """A harness was called with a counterexample."""


# `enabled=True` keeps these under `python -O`, where CrossHair would find nothing to check.
def premise(condition: Callable[..., Any], name: str) -> icontract.require:
    """A named precondition."""
    return icontract.require(condition, name, enabled=True, error=lambda: UnmetPremiseError(name))


def conclusion(condition: Callable[..., Any], name: str) -> icontract.ensure:
    """A named postcondition."""
    return icontract.ensure(condition, name, enabled=True, error=lambda: FalseConclusionError(name))


def premises_of(harness: Any) -> dict[str, Callable[..., Any]]:
    """A harness's premises by name, in the order checked: from the `def` upward."""
    return {c.description: c.condition for group in harness.__preconditions__ for c in group}


def variant(harness: Any, size: Size, without: str | None = None) -> Harness:
    """The harness with arguments of this size, and without the premise of this name."""
    body = inspect.unwrap(harness)
    generic = getattr(harness, "generic_types", body.__annotations__)
    copy: Any = update_wrapper(FunctionType(body.__code__, body.__globals__), body, updated=())
    del copy.__wrapped__
    copy.__annotations__ = {
        name: hint.__metadata__[0](size) if hasattr(hint, "__metadata__") else hint
        for name, hint in generic.items()
    }
    premises = premises_of(harness)
    if without is not None:
        del premises[without]
    (promised,) = harness.__postconditions__
    copy = conclusion(promised.condition, promised.description)(copy)
    for name, condition in premises.items():
        copy = premise(condition, name)(copy)
    copy.generic_types = generic
    return copy  # type: ignore[no-any-return]


def sized(size: Size) -> Callable[[Harness], Harness]:
    """Set the size at which plain `crosshair check` runs a harness."""
    return lambda harness: variant(harness, size)
