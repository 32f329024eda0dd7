"""Loads on an axisymmetric caisson: diffraction round its wall, and seepage under its base."""
