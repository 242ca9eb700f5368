"""Workbooks: what their cells hold, and how they show it."""
