"""Cliff ordinances, on sections and for buildings."""
