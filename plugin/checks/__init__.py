"""The wall, stability and sensitivity pages, with their inputs."""
