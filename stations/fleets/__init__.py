"""Work on many stations at once."""
