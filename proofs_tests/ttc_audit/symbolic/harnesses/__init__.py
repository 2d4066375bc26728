"""Contracts that CrossHair confirms over all paths. The twins that it refutes are in `twins`.

Called with ordinary values, a harness runs on the plain spec, so a counterexample can be pasted.
"""

# Left to its defaults, CrossHair gives up after a few paths and still exits with status 0.
# crosshair: per_condition_timeout=3600
# crosshair: per_path_timeout=1800
