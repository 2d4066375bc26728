"""Strict preferences over bundles: one interface, and the forms that one can be given in."""
