"""Pages. Each view fetches, validates, calls and renders."""
