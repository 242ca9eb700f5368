"""Bounds on input, far above any real file, so that a broken one is refused before it fills memory or disk."""

import csv
from collections.abc import Iterator
from contextlib import contextmanager

FIELD_CHARACTERS = 1_000_000
UNREADABLE_ROWS = 100_000
ROW_BYTES = 16 * 2**20
XML_DEPTH = 256  # enforced by libxml2
XML_RECORD_BYTES = 32 * 2**20
ARCHIVE_DEPTH = 3
ARCHIVE_MEMBERS = 100_000
# An archive may expand to this many times its size, or to the allowance if that is more.
EXPANSION_RATIO = 300
EXPANSION_ALLOWANCE = 256 * 2**20
# A sheet is read into memory whole.
SHEET_CELLS = 100_000_000
# Before the point, in a number of the user's own tables.
AMOUNT_DIGITS, BOND_AMOUNT_DIGITS, RATE_DIGITS, OTHER_DIGITS = 18, 15, 3, 12
# A SQL mapping has this long and this much memory, and more for a large file.
MAPPING_SECONDS, MAPPING_ROWS_A_SECOND, MAPPING_BYTES = 15, 10_000, 2**30
MAPPING_RESULTS_A_ROW = 400


@contextmanager
def long_csv_fields() -> Iterator[None]:
    """Lets `csv` read the longest field that Daicho accepts. The limit is the whole process's, so it is put back."""
    before = csv.field_size_limit(max(csv.field_size_limit(), FIELD_CHARACTERS))
    try:
        yield
    finally:
        csv.field_size_limit(before)
