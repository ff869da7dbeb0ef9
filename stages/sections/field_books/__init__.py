"""How surveyors book the distances of a cross-section."""
