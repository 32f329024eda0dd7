"""Periodic water waves."""
