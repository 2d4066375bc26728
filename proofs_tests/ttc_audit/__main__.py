"""`python -m ttc_audit` is the `ttc` command."""

import sys

from ttc_audit.cli import main

if __name__ == "__main__":
    sys.exit(main())
