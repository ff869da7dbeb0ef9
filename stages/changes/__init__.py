"""What a newer DEM, or planned ground, would change in stored sites."""
