"""Daicho: a dbt warehouse on DuckDB for regulatory trade data."""

__version__ = "0.1.0"
