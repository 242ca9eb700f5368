"""Spares the builds that run in a test process some work that changes no result. Those in a subprocess get none of this."""

import duckdb


def keep_duckdb_to_one_thread():
    """Each thread compiles a query's patterns for itself, and the other core has the other process."""
    connect = duckdb.connect

    def alone(*arguments, config=None, **options):
        return connect(*arguments, config={"threads": 1, **(config or {})}, **options)

    duckdb.connect = alone
