"""Whether ground fails at all: infinite slopes, slices and finite elements."""
