"""Proofs for every size: the Coq sources, in `coq/`, and what has Coq check them."""
