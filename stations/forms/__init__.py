"""Forms as typed text beside its reading. The rules all live in `stations.inputs`."""
