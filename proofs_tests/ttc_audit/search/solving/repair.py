"""Finding rules near a default one. A link reaches the solver only once a solution breaks it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import inf
from typing import TypeAlias

from ttc_audit.grid.budget import UndecidedError
from ttc_audit.grid.tables import Profile
from ttc_audit.search.solving.encoding import Encoding
from ttc_audit.search.solving.network import Link, Network, links_spanning_others

# A rule, as the profiles where it differs from the default and its allocations there.
Exceptions: TypeAlias = dict[Profile, int]

MOST_PROFILES_UNDER_NOM = 20_000
# The effort spent on making an answer smaller, once the verdict no longer depends on it. Work is
# counted in links and profiles looked at, not in seconds, so that answers are reproducible.
_WORK_FOR_POLISH, _STARTS_FOR_POLISH = 150_000, 40
_POLISHING = "bringing the rules nearer to TTC"


class TooFarError(Exception):
    """More work was needed than the caller would pay for."""


class Repair:
    """`suspects` must include every profile where the default itself breaks a constraint.

    Then an answer is a rule that meets every constraint, since each link was either given to the
    solver or seen to hold. "No rule" is right whatever the suspects, since it rests on a subset.
    """

    def __init__(
        self,
        network: Network,
        candidates: Callable[[Profile], int],
        default: Callable[[Profile], int],
        suspects: Iterable[Profile] = (),
    ) -> None:
        self.network, self.default, self._suspects = network, default, iter(suspects)
        self.encoding = Encoding(network, candidates, default)
        self.links: dict[Link, None] = {}
        self._wide = links_spanning_others(network.problem.relations)
        self._work, self._most_work = 0, inf

    def limit_work(self) -> None:
        """From now on, raise `TooFarError` rather than work long."""
        self._most_work = min(self._most_work, self._work + _WORK_FOR_POLISH)

    def _add(self, links: Iterable[Link]) -> None:
        for link in links:
            self.network.problem.budget.check()
            if link not in self.links:
                self.links[link] = None
                self.encoding.solver.append_formula(self.encoding.clauses_of(link))

    def _broken_at(self, profile: Profile, exceptions: Exceptions) -> Iterator[Link]:
        for link in self.network.links_at(profile):
            self._work += 1
            truthful, reported = (
                exceptions[p] if p in exceptions else self.default(p) for p in link.profiles()
            )
            if not self.network.supported(link, True, 1 << reported) >> truthful & 1:
                yield link

    def _most_telling(self, exceptions: Exceptions, wanted: int) -> list[Link]:
        """Broken links, taken from the lowest profiles and pointing down where possible."""
        problem, found = self.network.problem, list[Link]()
        for profile in sorted(exceptions, key=problem.level):
            problem.budget.check()
            broken = list(self._broken_at(profile, exceptions))
            level = problem.level(profile)
            found += [x for x in broken if min(map(problem.level, x.profiles())) < level] or broken
            if len(found) >= wanted:
                break
        return found

    def _enforce_suspects(self, wanted: int) -> bool:
        before = (len(self.links), len(self.encoding.chosen))
        for profile in self._suspects:
            self.encoding.variables(profile)
            self._add(self._broken_at(profile, {}))
            if len(self.links) + len(self.encoding.chosen) >= sum(before) + wanted:
                break
        return before != (len(self.links), len(self.encoding.chosen))

    def _enforce_wide_links(self) -> bool:
        """These come last, since each touches many profiles and makes any argument long."""
        wide, self._wide = self._wide, []
        if wide and self.network.space.size > MOST_PROFILES_UNDER_NOM:
            raise UndecidedError(f"the solver takes NOM up to {MOST_PROFILES_UNDER_NOM:,} profiles")
        self._add(wide)
        return bool(wide)

    def solve(self, assumptions: Sequence[int] = ()) -> Exceptions | None:
        """A rule that meets the assumptions, or None if there is none."""
        while self.encoding.solve(assumptions):
            if self._work > self._most_work:
                raise TooFarError
            picked = self.encoding.picked()
            self._work += len(picked)
            exceptions = {p: number for p, number in picked.items() if number != self.default(p)}
            wanted = 4 + len(self.links) // 4
            if broken := self._most_telling(exceptions, wanted):
                self._add(broken)
            elif not self._enforce_suspects(wanted) and not self._enforce_wide_links():
                return exceptions
        return None

    def thinned(self, exceptions: Exceptions, assumptions: Sequence[int] = ()) -> Exceptions:
        """The rule after giving up, one at a time, each exception that it can do without."""
        self.limit_work()
        for spared in list(exceptions):
            if spared in exceptions and len(exceptions) > 1 and self._work <= self._most_work:
                usual = [p for p in self.encoding.chosen if p == spared or p not in exceptions]
                pins = [self.encoding.picks(p, self.default(p)) for p in usual]
                self._work += len(pins)
                try:
                    fewer = self.solve([*assumptions, *pins])
                except TooFarError:
                    break
                except UndecidedError as reason:
                    self.network.problem.budget.give_up(_POLISHING, reason)
                    break
                if fewer is not None and len(fewer) < len(exceptions):
                    exceptions = fewer
        return exceptions

    def nearest(self, starts: Iterable[Sequence[int]], enough: int) -> Exceptions | None:
        """A rule with few exceptions that meets one set of assumptions, which the default fails."""
        best, polished = None, 0
        try:
            for assumptions in starts:
                if (found := self.solve(assumptions)) is None:
                    self.encoding.solver.add_clause([-literal for literal in assumptions])
                else:
                    thin = found if len(found) <= enough else self.thinned(found, assumptions)
                    best = thin if best is None or len(thin) < len(best) else best
                polished += best is not None
                if best is not None and (len(best) <= enough or polished >= _STARTS_FOR_POLISH):
                    break
        except TooFarError:
            if best is None:
                raise
        except UndecidedError as reason:
            if best is None:
                raise
            self.network.problem.budget.give_up(_POLISHING, reason)
        return best
