"""The claims of Appendix A."""

TITLE = "Appendix A: LP trees"
