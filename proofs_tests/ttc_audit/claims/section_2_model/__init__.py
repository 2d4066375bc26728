"""The claims of Section 2, with their proofs from Appendix B."""

TITLE = "Section 2: Model"
