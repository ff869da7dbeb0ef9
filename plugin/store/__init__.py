"""Where the dock's work is kept: the GeoPackage, and its tie to the project."""
