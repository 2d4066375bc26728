"""Asking Coq whether each statement is proved, with nothing assumed."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from ttc_audit.proof import programs
from ttc_audit.proof.cache import Answers, cached
from ttc_audit.proof.sources import Sources, Statement, read_sources, statements_in

_NOTHING_ASSUMED = "Closed under the global context"

# Full names, and no Import, so that nothing in Results.v can stand in for a statement.
# Print Assumptions also names whatever was accepted with one of Coq's checks switched off.
_QUESTION = """\
Require TTC.{0.module} TTC.Results.
Redirect "{0.name}.type" Check TTC.Results.{0.name}_proved.
Definition {0.name}_checked := @id TTC.{0.module}.{0.name} TTC.Results.{0.name}_proved.
Redirect "{0.name}.assumptions" Print Assumptions {0.name}_checked.
"""


@dataclass(frozen=True)
class Theorem(Statement):
    """A statement, with Coq's word on its proof."""

    # None if Coq gave no answer.
    proved: bool | None = None
    # Why it is not proved.
    reason: str = ""


@dataclass(frozen=True)
class Proofs:
    """What Coq said of every statement."""

    theorems: Mapping[str, Theorem] = field(default_factory=dict)
    version: str | None = None
    # Why Coq gave no answer, in one line.
    trouble: str = ""
    # The error at which Coq stopped compiling, if it did.
    rejection: str = ""

    def theorem(self, name: str) -> Theorem:
        """The theorem of that name. One that is not even stated is not proved."""
        missing = Theorem(name, "", "", "", False, "no file states it")
        return self.theorems.get(name, missing)


def _ask(sources: Sources, commands: str) -> Answers:
    try:
        with TemporaryDirectory(prefix="ttc-coq-") as scratch:
            programs.compile_sources(sources, Path(scratch))
            programs.converse(commands, Path(scratch))
            written = sorted(Path(scratch).glob("*.out"))
            return {path.stem: path.read_text(encoding="utf-8") for path in written}
    except OSError as error:
        raise programs.NoAnswerError(f"Coq has no folder to work in: {error}") from None


def _objection(name: str, answers: Answers) -> str:
    """Why Coq's answers do not make the statement proved; nothing, if they do."""
    lines = answers.get(f"{name}.assumptions", "").splitlines()
    assumed = " ".join(" ".join(x for x in lines if not x.startswith("Fetching opaque")).split())
    if assumed == _NOTHING_ASSUMED:
        return ""
    if assumed:
        return f"its proof rests on assumptions. {assumed}"
    if found := " ".join(answers.get(f"{name}.type", "").split()):
        return f"something else is proved in its place. {found}"
    return f"Results.v has no theorem {name}_proved"


def _alike(statements: Iterable[Statement], proved: bool | None, reason: str) -> dict[str, Theorem]:
    return {s.name: Theorem(**vars(s), proved=proved, reason=reason) for s in statements}


def check_proofs(fresh: bool = False, on_compile: Callable[[], None] = lambda: None) -> Proofs:
    """Have Coq check the sources, unless this version of it has already checked these very ones."""
    sources = read_sources()
    statements = statements_in(sources)
    commands = "".join(map(_QUESTION.format, statements.values()))

    def ask() -> Answers:
        on_compile()
        return _ask(sources, commands)

    try:
        version = programs.coq_version()
        answers = cached((version, sources, commands), ask, fresh)
    except programs.NoAnswerError as error:
        return Proofs(_alike(statements.values(), None, str(error)), trouble=str(error))
    except programs.RejectedError as error:
        reason = f"Coq {version} rejects the sources. {error}"
        if f"{version}.".startswith(f"{programs.TESTED_VERSION}."):
            return Proofs(_alike(statements.values(), False, reason), version, rejection=reason)
        # Coq and MathComp change between versions, so this is no evidence of a faulty proof.
        trouble = f"The proofs need Coq {programs.TESTED_VERSION}; {version} cannot compile them"
        return Proofs(_alike(statements.values(), None, reason), trouble=trouble, rejection=reason)
    objections = {name: _objection(name, answers) for name in statements}
    theorems = {
        name: Theorem(**vars(statements[name]), proved=not objection, reason=objection)
        for name, objection in objections.items()
    }
    return Proofs(theorems, version)
