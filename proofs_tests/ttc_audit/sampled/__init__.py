"""Checks on generated markets, by Hypothesis, at sizes that enumeration cannot reach."""
