"""Studies: their content as plain blocks, and one thin renderer for each format."""
