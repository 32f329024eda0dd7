"""Read LaTeX and plain formulas against declared symbols. No text is ever evaluated."""
