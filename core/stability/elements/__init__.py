"""Strength reduction by finite elements."""
