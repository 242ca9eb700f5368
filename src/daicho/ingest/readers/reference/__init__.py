"""Readers of published reference data: exchange rates and LEI records."""
