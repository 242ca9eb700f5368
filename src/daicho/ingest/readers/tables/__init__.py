"""Readers of CSV, Excel and Parquet tables, and of the values in their cells."""
