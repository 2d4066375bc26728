"""The claims of Section 4, with their proofs from Appendix B."""

TITLE = "Section 4: Responsive preferences"
