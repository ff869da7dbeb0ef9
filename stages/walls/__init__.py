"""Catch walls on sections and along a site, and what they protect."""
