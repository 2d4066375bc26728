"""The exhaustive method: a given rule at every profile, or a statement in every listed case."""
