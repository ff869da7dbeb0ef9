"""One window of a DEM to the ribs of its toe lines: `relief`, `extent`, `boundary`, `window`."""
