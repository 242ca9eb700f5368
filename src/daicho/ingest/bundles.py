"""Lands the FpML files of one command together, as one raw file, since they are small and come in thousands.

Each row keeps its own file's name and hash. So a file is known when it comes again, and can be withdrawn by itself.
"""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from daicho.errors import RefusedError, refusing_on_any_fault
from daicho.ingest import landing, readers
from daicho.ingest.readers.reading import Batch, ReadOptions
from daicho.ingest.readers.sources import Source
from daicho.ingest.readers.xml import xml_files, xml_pieces
from daicho.ingest.readers.xml.fpml import files as fpml
from daicho.language import stored, tr
from daicho.progress import Progress
from daicho.workspace import Workspace, ledger
from daicho.workspace.ledger import Load

_MEMBER_COLUMNS = ["_source_file", "archive_file", "file_sha256"]
_CHUNK_BYTES = 2**20
# Fewer are read sooner than other processes start.
_CHUNKS_READ_HERE = 12
_CHUNKS_A_BATCH = 24


@dataclass(frozen=True, slots=True)
class Member:
    """One file of a bundle."""

    name: str
    archive: str
    sha256: str


@dataclass
class Outcome:
    """What became of the files that were offered."""

    bundle: Load | None = None
    # Each new file's name, rows and unreadable rows.
    landed: list[tuple[str, int, int]] = field(default_factory=list)
    # Each known file's name, and that under which it was loaded.
    known: list[tuple[str, str]] = field(default_factory=list)
    # The earlier files that have the name of one offered, and other content.
    namesakes: list[Member] = field(default_factory=list)


_Chunk = list[tuple[Member, str, bytes]]
_ReadChunk = tuple[pa.Table | None, list[tuple[Member, str, int, int, str]]]


def members(workspace: Workspace, bundle: Load) -> list[Member]:
    """The files of a bundle. Empty for any other load, and if the raw file is missing or damaged."""
    if bundle.kind != fpml.KIND or not ledger.is_intact(workspace, bundle):
        return []
    with bundle.path(workspace).open("rb") as file:
        table = pq.ParquetFile(file).read(_MEMBER_COLUMNS)
    listed = zip(*(table[name].to_pylist() for name in _MEMBER_COLUMNS), strict=True)
    return [Member(*member) for member in dict.fromkeys(listed)]


def files_in(workspace: Workspace, load: Load) -> list[Member]:
    """The files of a bundle, or the one file of any other load."""
    return members(workspace, load) or [Member(load.source_file, load.archive_file, load.sha256)]


def land(
    workspace: Workspace,
    offered: Iterable[Source],
    options: ReadOptions,
    refuse: Callable[[str, RefusedError], None],
) -> Outcome:
    """Lands those of the files that are new. One that an older reader landed is read again."""
    outcome, draft = Outcome(), workspace.scratch / "bundle.parquet"
    if (first := next(offered := iter(offered), None)) is None:
        return outcome
    earlier = [(bundle, member) for bundle in ledger.current(workspace) for member in members(workspace, bundle)]
    known = {member.sha256: member.name for bundle, member in earlier if bundle.reader_version >= readers.VERSION}
    hashes_by_name: dict[str, set[str]] = {}

    def unread() -> Iterator[tuple[Member, str, bytes]]:
        for source in chain([first], offered):
            hashes_by_name.setdefault(source.name, set()).add(source.sha256)
            if source.sha256 in known:
                outcome.known.append((source.name, known[source.sha256]))
                continue
            try:
                content = source.content or _whole_content(source)
            except RefusedError as error:
                refuse(source.label, error)
                continue
            known[source.sha256] = source.name
            yield Member(source.name, source.archive, source.sha256), source.label, content

    landed: list[Member] = []

    def tables() -> Iterator[pa.Table]:
        for table, files in _read_chunks(_in_chunks(unread()), options):
            for member, label, rows, unreadable, refusal in files:
                if refusal:
                    refuse(label, RefusedError(refusal))
                else:
                    landed.append(member)
                    outcome.landed.append((member.name, rows, unreadable))
            if table is not None:
                yield table

    # The id and name of a bundle are known only once all its files have been read.
    reading = replace(fpml.reading_of([]), batches=_in_batches(tables()))
    with Progress(tr("Loading confirmations")) as progress:
        written = landing.write(
            draft, Source(draft, "", "", ""), reading, 0, lambda rows: progress.update(landing.row_count(rows)), options
        )
    if landed:
        in_force = ledger.current(workspace)
        sequence = ledger.last_sequence(in_force) + 1
        outcome.bundle = replace(_named_after(written, landed), load_sequence=sequence)
        _put_in_place(
            workspace, draft, outcome.bundle, [load for load in in_force if load.load_id == outcome.bundle.load_id]
        )
        again = {member.sha256 for member in landed} & {member.sha256 for _, member in earlier}
        if again:
            withdraw(workspace, lambda member: member.sha256 in again, but=outcome.bundle.load_id)
    outcome.namesakes = [
        member for _, member in earlier if member.sha256 not in hashes_by_name.get(member.name, {member.sha256})
    ]
    return outcome


def _whole_content(source: Source) -> bytes:
    with refusing_on_any_fault():
        content = xml_files.whole_content(source.path)
        source.refuse_if_changed()
    return content


def _in_batches(tables: Iterator[pa.Table]) -> Iterator[Batch]:
    """Joins the chunks' rows, since each group of a raw file costs as much for an empty column as for a full one."""
    while group := list(islice(tables, _CHUNKS_A_BATCH)):
        table = pa.concat_tables(group, promote_options="default")
        columns = {name: table[name].combine_chunks() for name in table.column_names}
        rows = columns.pop("_source_row").cast(pa.int64()).to_numpy()
        yield Batch(rows, {name: cells.dictionary_encode() for name, cells in columns.items()})


def _in_chunks(files: Iterator[tuple[Member, str, bytes]]) -> Iterator[_Chunk]:
    chunk: _Chunk = []
    size = 0
    for file in files:
        chunk.append(file)
        if (size := size + len(file[2])) >= _CHUNK_BYTES:
            yield chunk
            chunk, size = [], 0
    yield from filter(None, [chunk])


def _read_chunks(chunks: Iterator[_Chunk], options: ReadOptions) -> Iterator[_ReadChunk]:
    read, first = partial(_read_chunk, options.encoding, options.timezone), list(islice(chunks, _CHUNKS_READ_HERE))
    return (
        map(read, first)
        if len(first) < _CHUNKS_READ_HERE
        else xml_pieces.in_parallel(read, chain(first, chunks), helps=True)
    )


def _read_chunk(encoding: str | None, timezone: str | None, chunk: _Chunk) -> _ReadChunk:
    records, files = [], []
    for member, label, content in chunk:
        try:
            with refusing_on_any_fault():
                rows = fpml.rows_of(_as_utf8(content, encoding), timezone)
        except RefusedError as error:
            files.append((member, label, 0, 0, str(error)))
            continue
        for number, row in enumerate(rows, 1):
            row.update(_source_file=member.name, archive_file=member.archive, file_sha256=member.sha256)
            row["_source_row"] = str(number)
        records += rows
        files.append((member, label, len(rows), sum("_unreadable_reason" in row for row in rows), ""))
    text = pa.schema((name, pa.string()) for name in sorted(set().union(*records)))
    return pa.Table.from_struct_array(pa.array(records, pa.struct(text))) if records else None, files


def _as_utf8(content: bytes, encoding: str | None) -> bytes:
    if not encoding and xml_files.is_plain_utf8(content):
        return content
    with TemporaryDirectory() as folder:
        (path := Path(folder, "given.xml")).write_bytes(content)
        return xml_files.as_utf8(path, encoding, Path(folder))[0].read_bytes()


def _named_after(load: Load, files: list[Member]) -> Load:
    """A bundle of one file is known as any other file is."""
    hashes = sorted(member.sha256 for member in files)
    sha256 = hashes[0] if len(files) == 1 else hashlib.sha256(" ".join(hashes).encode()).hexdigest()
    name, others = files[0].name, len(files) - 1
    if others > 1:
        name = stored("{name} and {count:,} more files", name=name, count=others)
    elif others:
        name = stored("{name} and 1 more file", name=name)
    archives = {member.archive for member in files}
    archive = archives.pop() if len(archives) == 1 else ""
    return replace(load, load_id=sha256[:16], sha256=sha256, source_file=name, archive_file=archive, origin="", size=0)


def _put_in_place(workspace: Workspace, draft: Path, load: Load, replaced: list[Load]) -> None:
    labelled = workspace.scratch / "labelled.parquet"
    with draft.open("rb") as file:
        _write(labelled, pq.ParquetFile(file), load, lambda table: table)
    ledger.put_in_place(workspace, labelled, load, replaced)


def _write(path: Path, rows: pq.ParquetFile, load: Load, chosen: Callable[[pa.Table], pa.Table]) -> Load:
    """Copies some of a bundle's rows under a load's id, a group at a time."""
    counts: Counter[str] = Counter()
    with path.open("wb") as file, pq.ParquetWriter(file, rows.schema_arrow, store_schema=False) as writer:
        for group in range(rows.num_row_groups):
            table = chosen(rows.read_row_group(group))
            writer.write_table(table.set_column(0, "_load_id", pa.repeat(load.load_id, len(table))))
            counts.update(rows_read=len(table), rows_unreadable=len(table) - table["_unreadable_reason"].null_count)
        load = replace(load, rows_read=counts["rows_read"], rows_unreadable=counts["rows_unreadable"], raw_sha256="")
        writer.add_key_value_metadata(landing.footer_of(load))
    return load


def withdraw(workspace: Workspace, is_chosen: Callable[[Member], bool], but: str = "") -> list[Load]:
    """Withdraws the chosen files from their bundles. Gives a load for what left each bundle."""
    gone = []
    for bundle in (load for load in ledger.current(workspace) if load.load_id != but):
        files = members(workspace, bundle)
        if not (chosen := list(filter(is_chosen, files))):
            continue
        if len(chosen) == len(files):
            ledger.withdraw(workspace, bundle)
            gone.append(bundle)
            continue
        hashes = pa.array([member.sha256 for member in chosen])
        is_leaving = pc.field("file_sha256").isin(hashes)
        left, kept = workspace.scratch / "left.parquet", workspace.scratch / "kept.parquet"
        with bundle.path(workspace).open("rb") as file:
            rows = pq.ParquetFile(file)
            gone.append(_write(left, rows, _named_after(bundle, chosen), partial(_filtered, is_leaving)))
            name = _named_after(bundle, [member for member in files if not is_chosen(member)]).source_file
            rest = replace(bundle, source_file=name, loaded_at=ledger.now())
            rest = _write(kept, rows, rest, partial(_filtered, ~is_leaving))
        ledger.withdraw_part(workspace, left, gone[-1], kept, rest)
    return gone


def _filtered(condition: pc.Expression, table: pa.Table) -> pa.Table:
    return table.filter(condition)
