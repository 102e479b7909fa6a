"""Other people's spreadsheets: how they are laid out, what their columns are, and what is left to decide."""
