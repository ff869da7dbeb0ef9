"""Adapters between the core and QGIS or GDAL."""
