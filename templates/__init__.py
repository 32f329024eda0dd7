"""File structure and solver skeletons, one folder per target."""
