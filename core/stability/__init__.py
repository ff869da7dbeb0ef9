"""Whether ground fails at all: infinite slopes, valley fills, slices and finite elements."""
