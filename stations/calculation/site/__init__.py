"""Several stations on one site: where people are, and the highest sum that they meet."""
