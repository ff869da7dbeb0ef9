"""The infinite slope, slices and finite elements, from tables and rasters."""
