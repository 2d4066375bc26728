"""Progress of the audit, on standard error."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from ttc_audit.output.console import notice
from ttc_audit.running.results import ClaimResult


def _line(result: ClaimResult) -> str:
    took = "resumed" if result.resumed else f"{result.seconds:.1f} s"
    return f"{result.claim.id}: {result.verdict} ({took})"


def announce_compiling() -> None:
    """Explain the wait before Coq's first answer."""
    notice("Coq is checking the proofs. That takes a minute or two, the first time only.")


@contextmanager
def showing_progress(total: int, log: bool) -> Iterator[Callable[[ClaimResult], None]]:
    """What to call with each result: it moves a bar on a terminal, or else may log a line."""
    console = Console(stderr=True)
    if not console.is_interactive:
        done = count(1)
        yield lambda result: notice(f"[{next(done)}/{total}] {_line(result)}") if log else None
        return
    label = TextColumn("{task.description}", markup=False)
    columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), label)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("checking", total=total)
        yield lambda result: bar.update(task, advance=1, description=_line(result))
