"""The claims of Section 7."""

TITLE = "Section 7: Related literature"
