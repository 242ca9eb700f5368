"""What every reader takes and gives."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.errors import RefusedError
from daicho.ingest.readers import limits
from daicho.language import tr

if TYPE_CHECKING:
    from daicho.ingest.readers.mappings import Mapping as AnyMapping

# Dictionary-encoded, so that a value is examined once however often it occurs.
TEXT = pa.dictionary(pa.int32(), pa.string())
TEXT_MAP = pa.map_(pa.string(), pa.string())
OWN_ROWS = pa.list_(pa.struct([("source_row", pa.int64()), ("cells", pa.list_(pa.string()))]))
_MOST_WARNINGS = 10


@dataclass(frozen=True)
class ReadOptions:
    """The user's answers to what a file leaves ambiguous."""

    encoding: str | None = None
    timezone: str | None = None
    date_order: str | None = None
    decimal: str | None = None
    kind: str | None = None
    rates_in: str | None = None
    rates_per: str | None = None
    state_date: str | None = None
    # What a first reading of the whole file showed, by column.
    settled: Mapping[str, str] | None = None
    mappings: "tuple[AnyMapping, ...] | None" = None
    # The table is to be opened as it is, whatever its headers.
    is_sample: bool | None = None
    # The name of the one mapping to read a table by.
    mapping: str | None = None

    @classmethod
    def of(cls, arguments: object) -> "ReadOptions":
        return cls(**{flag.name: getattr(arguments, flag.name, None) for flag in fields(cls)})

    def given(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value and name not in ("settled", "mappings")}


class ReadAgain(Exception):
    """Raised when a later part of a file shows that the file must be read again from the start."""

    def __init__(self, options: ReadOptions) -> None:
        self.options = options


@dataclass
class Batch:
    rows: Any  # a numpy array of row numbers
    columns: dict[str, pa.Array]


@dataclass
class Reading:
    """A recognised file. The notes and the count are complete once the batches are exhausted."""

    kind: str
    source_format: str
    columns: list[str]
    batches: Iterator[Batch] = field(default_factory=lambda: iter(()))
    notes: list[str] = field(default_factory=list)
    values_normalised: int = 0
    # The notes that every build repeats.
    warnings: list[str] = field(default_factory=list)
    state_date: str = ""
    # Of a state that comes in pages: the numbers of those in this file, with a full stop after that of the last.
    pages: list[str] = field(default_factory=list)
    # The name and digest of the mapping that it was read under.
    mapping: str = ""
    # The names of the firm's own columns, and as JSON the layout of the rows that a SQL mapping was given.
    own_columns: list[str] = field(default_factory=list)
    own_layout: str = ""

    def warn(self, note: str) -> None:
        if note not in self.warnings and len(self.warnings) < _MOST_WARNINGS:
            self.warnings.append(note)
            self.notes.append(note)


def text_array(values: Sequence[str | None]) -> pa.Array:
    return pa.array(values, pa.string()).dictionary_encode()


def batches_of_records(records: Iterator[Mapping[str, Any]]) -> Iterator[Batch]:
    first = 1
    while block := list(islice(records, 5_000)):
        yield batch_of_records(first, block)
        first += len(block)


def batch_of_records(first_row: int, records: Sequence[Mapping[str, Any]]) -> Batch:
    """Makes records into a batch. Each value is text, except _extra, which is a list of names and values."""
    names = sorted(set().union(*records) - {"_extra"})
    struct = pa.array(records, pa.struct([(name, pa.string()) for name in names]))
    columns = {name: struct.field(name).dictionary_encode() for name in names}
    for name, column in columns.items():
        if pc.max(pc.utf8_length(column.dictionary)).as_py() > limits.FIELD_CHARACTERS:
            row = first_row + max(range(len(records)), key=lambda index: len(records[index].get(name, "")))
            raise RefusedError(
                tr(
                    "record {record}: {name} is over the limit of {limit:,} characters.",
                    record=row,
                    name=name,
                    limit=limits.FIELD_CHARACTERS,
                )
            )
    columns["_extra"] = pa.array([record.get("_extra") for record in records], TEXT_MAP)
    return Batch(np.arange(first_row, first_row + len(records)), columns)


def map_array(columns: Mapping[str, pa.Array], length: int) -> pa.Array:
    """One map a row, from column name to value, without the nulls."""
    values = pa.concat_arrays([column.cast(pa.string()) for column in columns.values()])
    present = values.is_valid().to_numpy(zero_copy_only=False).reshape(len(columns), length).T
    rows, keys = np.nonzero(present)
    offsets = np.concatenate([[0], np.cumsum(present.sum(axis=1))]).astype(np.int32)
    return pa.MapArray.from_arrays(offsets, pa.array(list(columns)).take(keys), values.take(keys * length + rows))
