"""Daicho: a dbt warehouse on DuckDB for regulatory trade data. docs/python.md lists the functions for programs to call."""

from daicho import aliases

__version__ = "0.1.0"

aliases.install()
