"""Hold printed equations and numbers against derived ones."""
