"""From sections to zones, and to the buildings that stand in them."""
