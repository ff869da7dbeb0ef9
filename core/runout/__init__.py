"""Debris followed over the real ground."""
