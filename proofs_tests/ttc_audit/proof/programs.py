"""Running Coq's programs on a copy of the sources."""

import os
import re
import shutil
import subprocess
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from textwrap import shorten

from ttc_audit.proof.sources import Sources

INSTALL = "apt install coq libcoq-mathcomp-ssreflect"
# The version for which the proofs are written.
TESTED_VERSION = "8.16"
MOST_SECONDS = 1200
# Each takes about half a gigabyte.
MOST_COMPILERS = 4
_ROOT = ("-Q", ".", "TTC")
# Coq reports these as errors, though they are none of the sources.
_MISHAPS = "Out of memory|Stack overflow|Dynlink error|User interrupt|No space left"


class NoAnswerError(Exception):
    """Coq is missing, or did not finish. That says nothing about the proofs."""


class RejectedError(Exception):
    """Coq read the sources, and found a fault."""


def _run(program: str, *words: str, folder: Path | None = None, typed: str = "") -> tuple[str, str]:
    """What the program wrote to standard output and to standard error."""
    try:
        done = subprocess.run(
            [program, *words],
            cwd=folder,
            input=typed,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=MOST_SECONDS,
        )
    except OSError:
        raise NoAnswerError(f"Proofs need Coq: {INSTALL}") from None
    except subprocess.TimeoutExpired:
        raise NoAnswerError(f"Coq did not finish in {MOST_SECONDS} s") from None
    if done.returncode == 0:
        return done.stdout, done.stderr
    complaint = " ".join(done.stderr.split())
    if done.returncode < 0 or "Error:" not in complaint or re.search(_MISHAPS, complaint):
        raise NoAnswerError("Coq broke down, or ran out of memory or disk")
    # Warnings come first, each with a place of its own.
    place = complaint.rfind('File "', 0, complaint.index("Error:"))
    raise RejectedError(shorten(complaint[max(place, 0) :], 600, placeholder=" ..."))


def coq_version() -> str:
    """The version of the Coq on the path, such as `8.16.1`."""
    if os.environ.get("TTC_COQ") == "off":
        raise NoAnswerError("Coq was not asked, since TTC_COQ is off")
    if shutil.which("coqc") is None:
        raise NoAnswerError(f"Proofs need Coq: {INSTALL}")
    try:
        printed, _ = _run("coqc", "--version")
    except (NoAnswerError, RejectedError):
        printed = ""
    if not (version := re.search(r"version (\S+)", printed)):
        raise NoAnswerError(f"coqc is broken: {INSTALL}")
    return version[1]


def _imports(sources: Sources, folder: Path) -> dict[str, list[str]]:
    """For each file, the others that it needs."""
    rules, warnings = _run("coqdep", *_ROOT, *sources, folder=folder)
    if re.search(r"root mathcomp\b|library mathcomp\.", warnings):
        raise NoAnswerError(f"Coq lacks MathComp: {INSTALL}")
    needs = re.findall(r"^(\S+)\.vo .*?:(.*)$", rules, re.MULTILINE)
    return {
        f"{name}.v": [word[:-1] for word in needed.split() if word[:-1] in sources]
        for name, needed in needs
    }


def compile_sources(sources: Sources, folder: Path) -> None:
    """Write the sources into an empty folder and compile them, side by side where they allow."""
    for name, text in sources.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    order = TopologicalSorter(_imports(sources, folder))
    try:
        order.prepare()
    except CycleError as error:
        raise RejectedError(f"these files need each other: {', '.join(error.args[1])}") from None
    running: dict[Future[tuple[str, str]], str] = {}
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, MOST_COMPILERS))
    try:
        while order.is_active():
            for name in order.get_ready():
                command = ("coqc", "-q", "-noglob", *_ROOT, name)
                running[pool.submit(_run, *command, folder=folder)] = name
            for finished in wait(running, return_when=FIRST_COMPLETED).done:
                finished.result()
                order.done(running.pop(finished))
    finally:
        pool.shutdown(cancel_futures=True)


def converse(commands: str, folder: Path) -> tuple[str, str]:
    """Type commands into Coq, beside compiled sources. It goes on after one that it refuses."""
    return _run("coqtop", "-q", *_ROOT, folder=folder, typed=commands)
