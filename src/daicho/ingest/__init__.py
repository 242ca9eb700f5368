"""Reads users' files and lands them in the workspace as raw Parquet."""
