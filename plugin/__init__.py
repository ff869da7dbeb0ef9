"""The plugin class and what it adds to the QGIS window."""
