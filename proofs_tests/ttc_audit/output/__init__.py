"""The audit's results as JSON, terminal text and Markdown."""
