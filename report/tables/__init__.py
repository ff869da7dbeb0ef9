"""The record's tables, independent of the file that they go to."""
