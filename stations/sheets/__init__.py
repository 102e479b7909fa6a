"""Station files in and out: what a grid of cells, or a JSON list, means."""
