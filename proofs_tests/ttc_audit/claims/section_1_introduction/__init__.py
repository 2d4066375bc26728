"""The claims of the abstract and of Section 1."""

TITLE = "Section 1: Introduction"
