"""The result of `ttc axioms` as a LaTeX table that needs no package."""

from collections.abc import Mapping

from ttc_audit.output.console import printable
from ttc_spec.axioms.registry import AXIOMS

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
_MARKS = {True: "yes", False: "no", None: "undecided"}


def _text(text: str) -> str:
    escaped = printable(" ".join(text.split())).translate(_ESCAPES)
    while "--" in escaped:
        escaped = escaped.replace("--", "-{}-")
    return escaped


def _row(name: str, holds: bool | None) -> str:
    title = AXIOMS[name].title if name in AXIOMS else ""
    # The braces keep a leading [ or * from being read as an argument of the line before.
    return rf"{{{_text(name)}}} & {_text(title)} & {_MARKS[holds]} \\"


def axioms_table(rule_name: str, scope: str, holds: Mapping[str, bool | None]) -> str:
    """One row for each axiom, with the rule and the scope in the caption."""
    caption = f"Properties of {_text(rule_name)}. Scope: {_text(scope).removesuffix('.')}."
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
