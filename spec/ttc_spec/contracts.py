"""icontract's decorators, set to fail with the contract's plain-words message."""

from collections.abc import Callable
from inspect import unwrap
from typing import Any, TypeVar, cast

import icontract

Function = TypeVar("Function", bound=Callable[..., Any])


def _failure(message: str) -> Callable[[], icontract.ViolationError]:
    # Without `error=`, icontract evaluates a failed lambda again, which can itself raise.
    return lambda: icontract.ViolationError(message)


def require(condition: Callable[..., Any], message: str) -> icontract.require:
    """A precondition."""
    return icontract.require(condition, message, error=_failure(f"requires {message}"))


def ensure(condition: Callable[..., Any], message: str) -> icontract.ensure:
    """A postcondition."""
    return icontract.ensure(condition, message, error=_failure(f"promises {message}"))


# A contract that several functions share is a named condition under one of these two, since
# icontract cannot find the source of a lambda outside a decorator, and CrossHair asks it to.
def precondition(message: str) -> Callable[[Callable[..., bool]], icontract.require]:
    """Make the condition below into a precondition of the same name."""
    return lambda condition: require(condition, message)


def postcondition(message: str) -> Callable[[Callable[..., bool]], icontract.ensure]:
    """Make the condition below into a postcondition of the same name."""
    return lambda condition: ensure(condition, message)


def unchecked(function: Function) -> Function:
    """The function without its contracts, for use inside another contract or a long loop."""
    return cast(Function, unwrap(function))
