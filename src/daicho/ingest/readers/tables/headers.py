"""Finds a table's header row, and from it the kind of table."""

import difflib
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from daicho.errors import RefusedError, UnknownTableError
from daicho.ingest.readers import mappings
from daicho.ingest.readers.kinds import Column, Kind, dtcc, kinds, uncompared_elements
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.reference import gleif, jsda_prices, rate_tables, tokyo_rates
from daicho.ingest.readers.tables import header_rows, notice_layouts, returned_lists
from daicho.ingest.readers.tables.layout import ROWS_SEARCHED, Layout, titles_in
from daicho.ingest.readers.tables.stated_units import with_unit_of
from daicho.ingest.readers.tables.units import is_only_a_unit, split_header
from daicho.language import stored, tr

_OLDER_DTCC_KEYS = {"disseminationid", "originaldisseminationid", "action"}
_WITH_UNIT = " with a unit"
_Rows = Sequence[Sequence[str]]


class _Header(NamedTuple):
    """A row that may be the header, or two rows that may be."""

    cells: Sequence[str]
    # The row that it ends in, counted from 0.
    last: int
    above: _Rows
    first_row: Sequence[str]


def _headers(rows: _Rows, join: Callable[[Sequence[str], Sequence[str]], list[str] | None]) -> Iterator[_Header]:
    for index, row in enumerate(rows[:ROWS_SEARCHED]):
        if index + 1 < len(rows) and (both := join(row, rows[index + 1])):
            yield _Header(both, index + 1, rows[:index], row)
        yield _Header(row, index, rows[:index], row)


def _titled(layout: Layout, header: _Header) -> Layout:
    layout.titles = titles_in([*header.above, [cell for cell in header.first_row[:2000] if _is_note(cell)]])
    if len(header.above) < header.last:
        layout.notes.append(
            stored("rows {upper} and {lower} are read as one header", upper=header.last, lower=header.last + 1)
        )
    return layout


def _is_note(cell: str) -> bool:
    """Whether a cell in the header's row speaks of the whole table, as （単位：百万円） at its right end does."""
    return is_only_a_unit(cell.strip()) and len(cell.strip()) > 2


def _is_name(cell: str) -> bool:
    return not _every_key().isdisjoint(_keys(cell[:200]))


def _key(header: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", header[:200]).casefold())


@lru_cache(4096)
def _keys(header: str) -> tuple[str, ...]:
    """The keys under which a header is looked up: as it is, and then as a number's name with a unit."""
    name, unit = split_header(header)
    # Rate (%) is rate_percent.
    bare = [_key(name), *[_key(name) + "percent"] * unit.is_ratio] if unit else []
    return (_key(header), *(key + _WITH_UNIT for key in bare))


@cache
def _columns_by_key(kind: Kind) -> dict[str, list[Column]]:
    lookup = defaultdict(list)
    for column in kind.columns:
        for key in {_key(alias) for alias in column.aliases}:
            lookup[key].append(column)
    named = {**lookup, **{_key(column.name): [column] for column in kind.columns}}
    return named | {key + _WITH_UNIT: found for key, found in named.items() if found[0].has_decimals}


def _known_key(kind: Kind, header: str) -> str:
    return next((key for key in _keys(header[:200]) if key in _columns_by_key(kind)), "")


@cache
def _every_key() -> set[str]:
    return {key for kind in kinds().values() if kind.is_plain_table for key in _columns_by_key(kind)}


def columns_named(kind: Kind, header: str) -> list[Column]:
    return _columns_by_key(kind).get(_known_key(kind, header), [])


def _matches(row: Sequence[str], options: ReadOptions) -> dict[Kind, set[str]]:
    """The columns that this row names of each kind, the kind with most first."""
    keys = {key for cell in row[:2000] for key in _keys(cell[:200])}
    # A firm's own reports may carry the identifiers under which they were published, but the feed names no party.
    may_be_public = {"disseminationidentifier", "disseminationid"} & keys and not {"uti", "counterparty1"} & keys
    # A state has the columns of a report, so only its date tells it from one.
    if options.kind == "alleges" or ("allegedate" in keys and not options.kind):
        ruled_out = {"reports", "book", "states"}
    elif "statedate" in keys and options.kind not in ("reports", "book"):
        ruled_out = {"reports", "book", "alleges"}
    elif options.kind == "states" or (options.state_date and "bookdate" not in keys):
        ruled_out = {"alleges"}
    else:
        ruled_out = {"states", "alleges"}
    ruled_out.add(returned_lists.KIND)  # which have a rule of their own
    found = {}
    for kind in [*(kind for kind in kinds().values() if kind.name not in ruled_out), *[dtcc()] * bool(may_be_public)]:
        lookup = _columns_by_key(kind)
        names = {column.name for key in keys & lookup.keys() for column in lookup[key]}
        if len(names) >= 2 and kind.is_plain_table:
            found[kind] = names
    if len(found.get(dtcc(), set()) & {"dissemination_id", "original_dissemination_id"}) == 2:
        return {dtcc(): found[dtcc()]}
    return dict(sorted(found.items(), key=lambda match: -len(match[1])))


def _lacking(kind: Kind, names: set[str]) -> list[str]:
    one_of = [tr(" or ").join(kind.one_of)] * (bool(kind.one_of) and names.isdisjoint(kind.one_of))
    return sorted({column.name for column in kind.columns if column.is_required} - names) + one_of


def _named_layout(rows: Sequence[Sequence[str]], options: ReadOptions) -> Layout | str:
    """The layout of the first row that has every required column of a kind, or else what the nearest row lacks."""
    near_miss, most_found = "", 0
    for header in _headers(rows, lambda upper, lower: header_rows.joined(upper, lower, _is_name)):
        row, index = header.cells, header.last
        if {_key(cell) for cell in row[:2000]} >= _OLDER_DTCC_KEYS:
            raise RefusedError(
                tr(
                    "row {row} is the header of DTCC's public files from before December 2022, which had other fields "
                    "and codes. Daicho reads those published since.",
                    row=index + 1,
                )
            )
        if comments := _as_comments(row, index, options):
            return _titled(comments, header)
        if {"checkid", "severity"} <= (keys := {_key(cell) for cell in row[:2000]}) and not keys & {
            "expireson",
            "reportid",
        }:
            raise RefusedError(
                tr(
                    "it is a list of checks, which load never takes, since their conditions are SQL. Read it, and save "
                    "it as checks.csv in the workspace."
                )
            )
        if {"scopeid", "condition"} <= keys:
            raise RefusedError(
                tr(
                    "it is a list of exclusions, which load never takes, since their conditions are SQL. Read it, and "
                    "save it as scope.csv in the workspace."
                )
            )
        found = _matches(row, options)
        if complete := [kind for kind, names in found.items() if not _lacking(kind, names)]:
            chosen = next((kind for kind in complete if kind.name == options.kind), None) or _beyond_doubt(
                complete[0], found, index
            )
            return _titled(_layout(chosen, index, row), header)
        for kind, names in found.items():
            if len(names) > most_found:
                labels = {column.name: column.label for column in kind.columns}
                name = tr("a DTCC public file") if kind is dtcc() else kind.name
                near_miss = tr(
                    "row {row} looks like {kind} but lacks {columns}",
                    row=index + 1,
                    kind=name,
                    columns=", ".join(labels.get(lacking, lacking) for lacking in _lacking(kind, names)),
                )
                most_found = len(names)
    return near_miss


def _as_comments(row: Sequence[str], index: int, options: ReadOptions) -> Layout | None:
    if options.kind not in (None, returned_lists.KIND):
        return None
    comments, waivers = kinds()[returned_lists.KIND], kinds()["waivers"]
    named = {place: found[0] for place, cell in enumerate(row[:2000]) if (found := columns_named(comments, cell))}
    others = {column.name for cell in row[:2000] for column in columns_named(waivers, cell)} if named else set()
    return returned_lists.find(row, named, set() if options.kind else others, index)


def _beyond_doubt(best: Kind, found: dict[Kind, set[str]], index: int) -> Kind:
    """Refuses a header that another kind fits as well, or would fit far better but for a column that it lacks."""
    for kind, names in found.items():
        lacking, lead = _lacking(kind, names), len(names) - len(found[best])
        if kind is not best and lead >= (2 if lacking else -1):
            other = tr("{kind} without {columns}", kind=kind.name, columns=", ".join(lacking)) if lacking else kind.name
            raise RefusedError(
                tr(
                    "row {row} could be the header of {best} or of {other}. Settle it with --kind.",
                    row=index + 1,
                    best=best.name,
                    other=other,
                )
            )
    return best


def find_layout(readings: Sequence[Sequence[Sequence[str]]], options: ReadOptions | None = None) -> tuple[int, Layout]:
    """Which of several readings of a file's first rows (by delimiter or sheet) is a known table, and its layout."""
    options, near_miss = options or ReadOptions(), ""
    if options.is_sample:
        position, header = _fullest(readings)
        return position, _plain_layout(header, kinds()["reports"])
    if mapped := _under_a_mapping(readings, options):
        return mapped
    for position, rows in enumerate(readings):
        named = gleif.find(rows) or _named_layout(rows, options)
        if isinstance(named, Layout):
            return position, named
        published = notice_layouts.find(rows) or jsda_prices.find(rows) or tokyo_rates.find(rows)
        if layout := published or rate_tables.find(rows, options):
            return position, layout
        near_miss = near_miss or named
    reason = near_miss or tr("none of the first {count} rows is the header of a known table", count=ROWS_SEARCHED)
    raise UnknownTableError(
        tr(
            "not recognised: {reason}. docs/inputs.md lists each kind and its columns, and daicho mapping maps "
            "your own to them.",
            reason=reason,
        )
    )


def _under_a_mapping(readings: Sequence[_Rows], options: ReadOptions) -> tuple[int, Layout] | None:
    own = [
        m for m in options.mappings or () if options.kind in (None, m.kind.name) and options.mapping in (None, m.name)
    ]
    if options.mapping and not own:
        raise RefusedError(
            tr("mappings/{mapping} is not there, or makes another kind than --kind says.", mapping=options.mapping)
        )
    if not own:
        return None
    listed = {h for m in own for h in (m.columns if isinstance(m, mappings.TableMapping) else m.headers)}

    def join(upper: Sequence[str], lower: Sequence[str]) -> list[str] | None:
        return header_rows.joined(upper, lower, lambda cell: bool(listed & mappings.keys_of([cell])) or _is_name(cell))

    searched = []
    for position, header in ((place, header) for place, rows in enumerate(readings) for header in _headers(rows, join)):
        searched.append(header)
        if mapping := mappings.fitting(header.cells, own if options.mapping else _meant_for(header.cells, own)):
            if isinstance(mapping, mappings.TableMapping):
                return position, _titled(_mapped_layout(mapping, header.last, header.cells), header)
            return position, replace(_plain_layout(header, mapping.kind), statement=mapping)
    if options.mapping:
        position, header = _fullest(readings)
        if isinstance(named := own[0], mappings.TableMapping) or named.headers:
            raise UnknownTableError(
                tr(
                    "it lacks {columns}, which mappings/{mapping} reads.",
                    columns=named.lacks(header.cells),
                    mapping=named.name,
                )
            )
        return position, replace(_plain_layout(header, named.kind), statement=named)
    for header in searched:
        mappings.refuse_near_miss(header.cells, own)
    return None


def _meant_for(row: Sequence[str], own: list[mappings.Mapping]) -> list[mappings.Mapping]:
    """A select that reads only Daicho's own names would fit the firm's reports too, and make a book of them."""
    has_actions = "action_type" in row
    return [m for m in own if not (has_actions and m.kind.is_compared and not m.foreign_headers)]


def _fullest(readings: Sequence[_Rows]) -> tuple[int, _Header]:
    """The header of an unknown table, which is the first of its fullest rows."""
    searched = [
        (position, header)
        for position, rows in enumerate(readings)
        for header in _headers(rows, header_rows.joined_by_shape)
    ]
    return max(
        searched, key=lambda found: sum(bool(c.strip()) for c in found[1].cells), default=(0, _Header((), 0, (), ()))
    )


def _plain_layout(header: _Header, kind: Kind) -> Layout:
    """A layout in which every column is the firm's own. One whose header an earlier column has gets its number too."""
    names: dict[int, str] = {}
    for place, cell in enumerate(header.cells):
        if name := cell.strip():
            is_taken = mappings.header_key(name) in {"source_row", *map(mappings.header_key, names.values())}
            names[place] = f"{name} ({place + 1})" if is_taken else name
    if not names:
        raise UnknownTableError(
            tr("none of its first {rows_searched} rows looks like a header.", rows_searched=ROWS_SEARCHED)
        )
    return _titled(Layout(kind, header.last + 1, {}, names), header)


def layout_of_result(kind: Kind, names: Sequence[str], mapping_name: str) -> Layout:
    """The layout of what a SQL mapping gives."""
    layout = _layout(kind, 0, names)
    if lacking := _lacking(kind, {column.name for column in layout.columns.values()}):
        raise RefusedError(
            tr(
                "mappings/{mapping} gives no {lacking}. Add a column for each.",
                mapping=mapping_name,
                lacking=", ".join(lacking),
            )
        )
    return layout


def _mapped_layout(mapping: mappings.TableMapping, index: int, header: Sequence[str]) -> Layout:
    """The layout under a mapping. A header that the mapping does not list is read by Daicho's own names."""
    listed = mappings.columns_by_place(mapping, header)
    layout = _layout(mapping.kind, index, [cell if listed[place] is None else "" for place, cell in enumerate(header)])
    layout.mapping = f"{mapping.digest} {mapping.name}"
    layout.notes.insert(
        0, stored("read as {kind} under mappings/{mapping}", kind=mapping.kind.name, mapping=mapping.name)
    )
    sources: list[tuple[Column, int | str]] = list(mapping.constants.items())
    for place, columns in listed.items():
        if columns:
            columns = [with_unit_of(header[place], column, index + 1) for column in columns]
            layout.columns[place] = columns[0]
            sources += [(column, place) for column in columns[1:]]
        elif columns is not None and header[place].strip():
            layout.unknown[place] = header[place].strip()
    for column, source in sources:
        layout.derived.append(source)
        layout.columns[-len(layout.derived)] = column
    names = Counter(column.name for column in layout.columns.values())
    if twice := [name for name, count in names.items() if count > 1]:
        raise RefusedError(
            tr(
                "row {row}: under mappings/{mapping}, two columns fill {twice}.",
                row=index + 1,
                mapping=mapping.name,
                twice=twice[0],
            )
        )
    if lacking := _lacking(mapping.kind, set(names)):
        raise RefusedError(
            tr(
                "mappings/{mapping} fits it, but fills no {lacking}. Add a line for each.",
                mapping=mapping.name,
                lacking=", ".join(lacking),
            )
        )
    return layout


def _layout(kind: Kind, index: int, header: Sequence[str]) -> Layout:
    lookup = _columns_by_key(kind)
    layout = Layout(kind, index + 1, {})
    keys = [_known_key(kind, cell) for cell in header]
    # Beside "Valuation amount", a column "Valuation amount (JPY)" is one of the firm's own.
    plainly_named = {column.name for key in keys if key and not key.endswith(_WITH_UNIT) for column in lookup[key]}
    keys = ["" if key.endswith(_WITH_UNIT) and {c.name for c in lookup[key]} <= plainly_named else key for key in keys]
    occurrences, seen = Counter(keys), Counter[str]()
    for position, (cell, key) in enumerate(zip(header, keys, strict=True)):
        candidates = lookup.get(key, [])
        if not candidates:
            if cell.strip():
                name = cell.strip()
                layout.unknown[position] = name if name not in layout.unknown.values() else f"{name} ({position + 1})"
            continue
        if len(candidates) > 1 and occurrences[key] != len(candidates):
            names = ", ".join(column.name for column in candidates)
            raise RefusedError(
                tr(
                    "row {row}: the header {cell!r} could be any of {names}. Use one of those.",
                    row=index + 1,
                    cell=cell,
                    names=names,
                )
            )
        column = candidates[seen[key] % len(candidates)]
        seen[key] += 1
        if any(column.name == taken.name for taken in layout.columns.values()):
            raise RefusedError(
                tr("row {row}: {column} heads two columns. Remove or rename one.", row=index + 1, column=column.name)
            )
        if len(candidates) > 1:
            layout.notes.append(
                stored(
                    "column {position}, {cell!r}, is read as {column} from its position",
                    position=position + 1,
                    cell=cell,
                    column=column.name,
                )
            )
        layout.columns[position] = with_unit_of(cell, column, index + 1)
    if kind.name == "waivers" and layout.unknown:
        unknown = next(iter(layout.unknown.values()))
        raise RefusedError(
            tr(
                "row {row}: a waiver cannot be narrowed by {unknown!r}, and without it might waive more than you "
                "mean. Its columns are {columns}.",
                row=index + 1,
                unknown=unknown[:80],
                columns=", ".join(column.label for column in kind.columns),
            )
        )
    if kind is not dtcc() and kind.name not in ("mic_codes", "upi_records"):  # published, with other columns too
        layout.notes += [_unknown_note(name, kind) for name in layout.unknown.values()]
    if idle := [column.name for column in layout.columns.values() if column.name in uncompared_elements(kind)]:
        layout.notes.append(stored("loaded and not compared: {columns}", columns=", ".join(idle)))
    return layout


def _unknown_note(header: str, kind: Kind) -> str:
    lookup = _columns_by_key(kind)
    nearest = difflib.get_close_matches(_key(header), [key for key in lookup if " " not in key], n=1, cutoff=0.65)
    name = header[:80]
    if kind.is_compared:
        note = stored("your own column {name!r} is kept in the exceptions' extra_columns and not compared", name=name)
    elif kind.name in ("reports", "states"):
        note = stored("unknown column {name!r} is kept in extra_columns and not checked", name=name)
    else:
        note = stored("unknown column {name!r} is kept in raw and not used", name=name)
    if nearest:
        return stored("{note}; the nearest known name is {nearest}", note=note, nearest=lookup[nearest[0]][0].name)
    return note
