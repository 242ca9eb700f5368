"""Checks on reports outside the build: the GX suites, and `daicho validate`."""
