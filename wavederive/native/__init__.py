"""Build generated C and Fortran, and call it from Python. Nothing here loads SymPy."""
