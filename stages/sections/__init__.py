"""From lines or a DEM to measured sections with their forces."""
