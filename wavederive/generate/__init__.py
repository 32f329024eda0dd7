"""Derive, verify and write."""
