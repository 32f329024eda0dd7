"""Routines and solver loops in a small typed subset of Python, for printing as C or Fortran.

The text comes from `templates/portable`. It is parsed and never run.
"""
