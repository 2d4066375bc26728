"""Results as HTML pages, pictures and notebook displays."""
