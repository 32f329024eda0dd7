"""Run generated solvers from the shell. Nothing here needs SymPy."""
