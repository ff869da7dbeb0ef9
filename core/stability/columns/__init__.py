"""Limit equilibrium in three dimensions: the methods of columns, and the search among spheres."""
