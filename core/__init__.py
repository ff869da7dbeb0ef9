"""The calculations, on numpy arrays and without QGIS. Units are m, degrees, kN/m² and kN/m³."""
