"""Finds steep slopes and sites with no lines drawn."""
