"""Elevation data as it is published, to one GeoTIFF."""
