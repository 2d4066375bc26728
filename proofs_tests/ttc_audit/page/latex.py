"""The result of `ttc axioms` as a LaTeX table that needs no package."""

from collections.abc import Mapping

from ttc_reference.commands.common import printable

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


def axioms_table(rule_name: str, scope: str, holds: Mapping[str, bool | None]) -> str:
    """One row for the rule and one column for each axiom, with the scope in the caption."""
    # The braces keep a leading [ or * from being read as an argument of the line before.
    header = " & ".join(["Rule", *map(_text, holds)])
    row = " & ".join([f"{{{_text(rule_name)}}}", *(_MARKS[value] for value in holds.values())])
    caption = f"Properties of {_text(rule_name)}. Scope: {_text(scope).removesuffix('.')}."
    lines = [
        r"\begin{table}[ht]",
        r"\centering",
        rf"\caption{{{caption}}}",
        # A rule can have sixteen axioms, more than a line holds at the usual size.
        *([r"\scriptsize\setlength{\tabcolsep}{2pt}"] if len(holds) > 8 else []),
        rf"\begin{{tabular}}{{l{'c' * len(holds)}}}",
        r"\hline",
        rf"{header} \\",
        r"\hline",
        rf"{row} \\",
        r"\hline",
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines)
