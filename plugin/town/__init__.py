"""From the screening of a town to the sites that go into the survey."""
