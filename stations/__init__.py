"""Stations and sites: their inputs, saved analyses, pages and files."""
