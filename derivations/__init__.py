"""The physics: one SymPy script per theory, with its independent checks beside it."""
