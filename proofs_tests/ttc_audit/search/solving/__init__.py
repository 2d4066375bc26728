"""Deciding how many rules have some axioms."""
