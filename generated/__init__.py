"""Solvers written by `wavederive generate`."""
