"""The claims of Appendix C."""

TITLE = "Appendix C: Examples"
