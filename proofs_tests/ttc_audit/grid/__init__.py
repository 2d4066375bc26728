"""Engines decide questions. They know nothing of the paper's claims, and never print."""
