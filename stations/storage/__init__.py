"""Every change to the database."""
