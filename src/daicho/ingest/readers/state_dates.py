"""The day that a repository's state is of: the option, else the file's own, else that of its latest report."""

from collections.abc import Iterator
from datetime import datetime, timedelta

import pyarrow as pa
import pyarrow.compute as pc

from daicho.errors import RefusedError
from daicho.ingest.readers.reading import Batch, Reading
from daicho.language import stored, tr
from daicho.rulebook.catalogue import formats

_DATE, _TIMESTAMP = (f"^({formats()[name, ''].pattern})$" for name in ("date", "timestamp"))
_TOKYO = timedelta(hours=9)


def dated(batches: Iterator[Batch], reading: Reading, given: str | None) -> Iterator[Batch]:
    """Passes on a state's batches, and sets reading.state_date for the rows that have no date."""
    days: set[str] = set()
    # Judged at the end, since a later row may settle the order of day and month.
    not_days: list[tuple[int, str]] = []
    last_reported, is_any_undated = "", False
    for batch in batches:
        if given:
            batch.columns.pop("state_date", None)
        if "_unreadable_reason" not in batch.columns and len(batch.rows):
            own = batch.columns.get("state_date")
            is_any_undated |= own is None or own.null_count > 0
            days |= set() if own is None else _days_in(own, batch, not_days)
            last_reported = max(last_reported, _latest(batch.columns.get("reporting_timestamp")))
        yield batch
    for row, text in sorted(not_days)[:1]:
        raise RefusedError(
            tr(
                "row {row}: state_date {text!r} is not a date from 2000 to 2099. Give the day with --state-date.",
                row=row,
                text=text[:40],
            )
        )
    if days and is_any_undated:
        raise RefusedError(tr("some rows have a state_date and some have none. Give the day with --state-date."))
    reading.state_date = given or max(days, default=reading.state_date)
    is_inferred = False
    if not reading.state_date and last_reported >= "2100":
        reading.state_date = last_reported[:10]
    if not reading.state_date and last_reported:
        reading.state_date = f"{datetime.fromisoformat(last_reported) + _TOKYO:%Y-%m-%d}"
        is_inferred = True
    if not reading.state_date:
        raise RefusedError(
            tr("it is a state, and has neither a date nor a reporting timestamp. Give the day with --state-date.")
        )
    if not _is_day(reading.state_date):
        raise RefusedError(tr("its state date is not a date from 2000 to 2099. Give the day with --state-date."))
    day = reading.state_date
    if len(days) > 1:
        day = stored("{count} days up to {day}", count=len(days), day=day)
    note = (
        stored("the state of {day}", day=day) if reading.kind == "states" else stored("the alleges of {day}", day=day)
    )
    if is_inferred:
        note = stored("{note}, the Tokyo date of its latest report; --state-date gives another", note=note)
    reading.notes.append(note)


def _is_day(text: str) -> bool:
    return bool(pc.match_substring_regex(pa.scalar(text), _DATE).as_py()) and "2000" <= text < "2100"


def _days_in(column: pa.Array, batch: Batch, not_days: list[tuple[int, str]]) -> set[str]:
    days = set(pc.unique(column).drop_null().to_pylist())
    if others := {day for day in days if not _is_day(day)}:
        not_days.append(next(found for found in zip(batch.rows, column.to_pylist(), strict=True) if found[1] in others))
    return days


def _latest(column: pa.Array | None) -> str:
    if column is None:
        return ""
    return pc.max(column.dictionary.filter(pc.match_substring_regex(column.dictionary, _TIMESTAMP))).as_py() or ""
