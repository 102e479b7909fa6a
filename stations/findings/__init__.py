"""Results in words and rows, for pages, the terminal and studies alike."""
