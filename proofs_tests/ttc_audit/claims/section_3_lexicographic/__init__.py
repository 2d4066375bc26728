"""The claims of Section 3, with their proofs from Appendix B."""

TITLE = "Section 3: Lexicographic preferences"
