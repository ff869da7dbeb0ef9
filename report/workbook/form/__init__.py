"""A workbook of the user's, edited in its own XML, so that what we do not touch stays."""
