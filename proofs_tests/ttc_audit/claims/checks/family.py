"""A family of cases whose reach depends on the settings, and the checks that run over it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Generic

from ttc_audit.claims.claim import Check, Settings
from ttc_audit.evidence import Evidence, Witness
from ttc_audit.exhaustive.cases import Case, Cases, Part, for_all, for_some


@dataclass(frozen=True)
class Family(Generic[Case]):
    """Lists of cases. Each list yields one piece of evidence."""

    lists: Callable[[Settings], Iterable[Cases[Case]]]

    def __add__(self, other: "Family[Case]") -> "Family[Case]":
        return Family(lambda settings: (*self.lists(settings), *other.lists(settings)))

    def split(self, parts: Callable[[Case], Iterable[Part]], scope: str = "{}") -> "Family[Part]":
        """Each case replaced by its parts. In the new scope, `{}` stands for the old one."""
        return Family(lambda settings: (c.split(parts, scope) for c in self.lists(settings)))

    def always(
        self,
        objection: Callable[[Case], Witness | None],
        premise: Callable[[Case], bool] | None = None,
        about: str = "",
    ) -> Check:
        """The check that no case draws an objection. `about` names the part of a claim."""
        return self._check(lambda cases: for_all(cases, objection, premise), about)

    def sometimes(self, example: Callable[[Case], Witness | None], about: str = "") -> Check:
        """The check that some case is an example."""
        return self._check(lambda cases: for_some(cases, example), about)

    def _check(self, decide: Callable[[Cases[Case]], Evidence], about: str) -> Check:
        def check(settings: Settings) -> list[Evidence]:
            return [
                decide(replace(cases, scope=f"{about}: {cases.scope}") if about else cases)
                for cases in self.lists(settings)
            ]

        return check


def fixed(scope: str, members: Callable[[], Iterable[Case]]) -> Family[Case]:
    """The same cases under any settings."""
    return Family(lambda settings: [Cases(scope, members())])


def worked(scope: str, members: Callable[[], Iterable[Case]]) -> Family[Case]:
    """Cases that are written out one by one, as the paper's own examples are."""
    return Family(lambda settings: [Cases(scope, members(), "replay")])
