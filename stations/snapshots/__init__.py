"""All that an analysis or an exhibit stores, and how it is worked out from the inputs."""
