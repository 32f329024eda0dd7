"""Derivations as lessons and audits as pages: HTML, notebooks and LaTeX."""
