"""The result of `ttc axioms` as a LaTeX table that needs no package."""

from collections.abc import Mapping

from ttc_audit.output.console import printable
from ttc_spec.axioms.registry import AXIOMS, LITERATURE

# Beside TeX's own characters, those that its default font encoding prints as something else.
_ESCAPES = str.maketrans(
    {char: f"\\{char}" for char in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\texttt{\char34}",
        "`": r"\`{}",
    }
)
_TITLES = {name: axiom.title for name, axiom in (AXIOMS | LITERATURE).items()}
_MARKS = {True: "yes", False: "no", None: "undecided"}


def escaped(text: str) -> str:
    """Any text, as LaTeX that prints it."""
    written = printable(" ".join(text.split())).translate(_ESCAPES)
    while "--" in written:
        written = written.replace("--", "-{}-")
    return written


def _row(name: str, holds: bool | None) -> str:
    title = _TITLES.get(name, "")
    # The braces keep a leading [ or * from being read as an argument of the line before.
    return rf"{{{escaped(name)}}} & {escaped(title)} & {_MARKS[holds]} \\"


def axioms_table(rule_name: str, scope: str, holds: Mapping[str, bool | None]) -> str:
    """One row for each axiom, with the rule and the scope in the caption."""
    caption = f"Properties of {escaped(rule_name)}. Scope: {escaped(scope).removesuffix('.')}."
    lines = [
        r"\begin{table}[ht]",
        r"\centering",
        rf"\caption{{{caption}}}",
        r"\small",
        r"\begin{tabular}{llc}",
        r"\hline",
        r"Axiom & & Satisfied \\",
        r"\hline",
        *(_row(name, verdict) for name, verdict in holds.items()),
        r"\hline",
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines)
