"""Limit equilibrium: the methods of slices, and the search for the critical surface."""
