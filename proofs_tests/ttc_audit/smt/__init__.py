"""Proof steps that z3 decides for any number of objects."""
