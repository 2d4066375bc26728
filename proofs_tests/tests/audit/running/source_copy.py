"""A copy of the three packages that a test may edit, so that worker processes see the edit too."""

import json
import os
import shutil
import subprocess
import sys

import ttc_audit
import ttc_reference
import ttc_spec


class SourceCopy:
    def __init__(self, folder):
        self.root = folder / "source"
        for package in (ttc_spec, ttc_reference, ttc_audit):
            shutil.copytree(package.__path__[0], self.root / package.__name__)
        homes = {"XDG_CACHE_HOME": str(folder / "cache"), "HOME": str(folder)}
        self.environment = os.environ | homes | {"PYTHONPATH": str(self.root)}

    def append(self, module, code):
        with (self.root / module).open("a") as stream:
            stream.write(code)

    def start(self, *words):
        return subprocess.Popen(
            [sys.executable, "-m", "ttc_audit", *words],
            env=self.environment,
            cwd=self.root,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def run(self, *words):
        with self.start(*words) as process:
            out, _ = process.communicate()
        return process.returncode, out

    def audit(self, *words):
        status, out = self.run("audit", "--json", *words)
        return status, {claim["id"]: claim for claim in json.loads(out)["claims"]}
