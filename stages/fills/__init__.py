"""Valley fills: found between two DEMs, and checked."""
