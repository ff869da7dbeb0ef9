"""Masses in three dimensions, from DEMs and layers to rows."""
