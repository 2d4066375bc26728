"""The claims of Section 6, with their proofs from Appendix B."""

TITLE = "Section 6: Conditionally lexicographic preferences"
