"""Results for readers: HTML pages, pictures, notebook displays and LaTeX."""
