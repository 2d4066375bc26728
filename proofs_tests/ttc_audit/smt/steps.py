"""A proof step: a function of typed variables that returns premises and a conclusion."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Annotated, TypeAlias, get_type_hints

from ttc_audit.smt.logic import Function, Logic, Sort, Term, share


@dataclass(frozen=True)
class Kind:
    """A variable's sorts, and what makes a value of them well formed."""

    takes: tuple[Sort, ...]
    gives: Sort
    is_valid: Callable[[Logic, Term], Term] = lambda s, value: s.all_of()


def _ranks_for_all(s: Logic, profile: Function) -> Term:
    return s.forall(lambda i: s.is_ranking(partial(profile, i)), "agent")


def _something_for_all(s: Logic, holder: Function) -> Term:
    return s.forall(lambda i: s.exists(share(holder, i)), "agent")


Object: TypeAlias = Annotated[Term, Kind((), "object")]
Agent: TypeAlias = Annotated[Term, Kind((), "agent")]
Bundle: TypeAlias = Annotated[Function, Kind(("object",), "truth")]
Endowment: TypeAlias = Annotated[Function, Kind(("object",), "truth", lambda s, x: s.exists(x))]
Ranking: TypeAlias = Annotated[Function, Kind(("object",), "number", Logic.is_ranking)]
Matching: TypeAlias = Annotated[Function, Kind(("object",), "object")]
Group: TypeAlias = Annotated[Function, Kind(("agent",), "truth")]
Pointers: TypeAlias = Annotated[Function, Kind(("agent",), "object")]
Holders: TypeAlias = Annotated[Function, Kind(("object",), "agent", _something_for_all)]
Profile: TypeAlias = Annotated[Function, Kind(("agent", "object"), "number", _ranks_for_all)]


@dataclass(frozen=True)
class Argument:
    """The conclusion follows from the premises, and does not follow without the last of them."""

    premises: Mapping[str, Term]
    conclusion: Term
    # What holds of all finite sets, which z3 must be told since its objects may be infinite.
    finiteness: list[Term] = field(default_factory=list)


@dataclass(frozen=True)
class Step:
    """An argument, with its statement in words."""

    statement: str
    argue: Callable[..., Argument]

    @property
    def variables(self) -> dict[str, Kind]:
        """The parameters of `argue` that range over all values."""
        function = self.argue.func if isinstance(self.argue, partial) else self.argue
        hints = get_type_hints(function, include_extras=True)
        return {
            n: hint.__metadata__[0] for n, hint in hints.items() if hasattr(hint, "__metadata__")
        }


def step(statement: str) -> Callable[[Callable[..., Argument]], Step]:
    """Declare a step."""
    return partial(Step, statement)
