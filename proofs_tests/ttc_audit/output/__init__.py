"""Results as text, JSON, LaTeX and, in `html`, pages and notebook displays."""
