"""The claims of Section 5."""

TITLE = "Section 5: Housing markets"
