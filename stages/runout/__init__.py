"""From sections and a DEM to the land that their debris reaches, and what follows from it."""
