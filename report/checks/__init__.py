"""The sheets of catch walls, slope stability and cliff ordinances."""
