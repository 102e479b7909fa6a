"""Saved work under a newer method. Analyses stay as they are; the engineer is told whose verdict would change."""
