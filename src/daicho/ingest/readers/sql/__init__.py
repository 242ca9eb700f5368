"""Reads a table through a mapping that is a SQL select."""
