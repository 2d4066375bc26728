"""The kinds of check, and the families of cases, that claims are declared with."""
