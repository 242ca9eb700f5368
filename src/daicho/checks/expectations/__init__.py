"""Great Expectations suites for the allowable values: their generation, and running them on DuckDB."""
