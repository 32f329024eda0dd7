"""Slender cylinders in waves: the load on them, and how they bend under it."""
