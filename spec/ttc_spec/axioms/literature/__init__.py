"""Axioms from the literature on reallocation. The paper does not use them."""
