"""Bytes into cells, lines and pictures. Nothing here knows what they mean."""
