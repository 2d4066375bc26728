"""Running claims. It returns data, and never prints."""
