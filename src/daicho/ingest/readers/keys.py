"""Refuses a table that gives one key two different rows, since neither can be preferred."""

from pathlib import Path

import pyarrow.compute as pc
import pyarrow.parquet as pq

from daicho.errors import RefusedError
from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.reading import Reading
from daicho.ingest.readers.reference import gleif


def refuse_conflicts(draft: Path, reading: Reading) -> None:
    key = [name for name in kinds()[reading.kind].key_columns if name in reading.columns]
    # GLEIF's own files repeat an LEI while it moves between issuers.
    if not key or reading.source_format in gleif.FORMATS:
        return
    with draft.open("rb") as file:
        table = pq.ParquetFile(file).read(["_source_row", *reading.columns])
    variants = table.group_by(reading.columns).aggregate([("_source_row", "min")])
    keys = variants.group_by(key).aggregate([("_source_row_min", "min"), ("_source_row_min", "max"), ([], "count_all")])
    for conflict in keys.filter(pc.field("count_all") > 1).sort_by("_source_row_min_min").slice(0, 1).to_pylist():
        raise RefusedError(
            f"rows {conflict['_source_row_min_min']} and {conflict['_source_row_min_max']} differ but have the same "
            f"{', '.join(f'{name} {conflict[name]}' for name in key)}. Remove one."
        )
