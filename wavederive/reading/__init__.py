"""A reader for LaTeX and plain formulas, driven by the declared symbols."""
