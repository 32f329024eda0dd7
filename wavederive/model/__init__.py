"""What a derivation is made of: symbols, steps, routines and their checks."""
