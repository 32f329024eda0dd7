"""Verdicts on printed equations."""
