"""Valley fills: their shape between two DEMs, and the side-resistance model."""
