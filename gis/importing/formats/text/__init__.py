"""How a text of points is laid out, and what its columns mean."""
