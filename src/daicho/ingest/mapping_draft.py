"""`daicho mapping`: drafts a mapping from a sample of a firm's own table. What it only guesses, it marks."""

import csv
import difflib
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from daicho.errors import RefusedError, UsageError
from daicho.ingest import readers
from daicho.ingest.readers import sources
from daicho.ingest.readers.kinds import Column, Kind
from daicho.ingest.readers.mappings import FIELDS, GUESS, mappable_kinds
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.tables.headers import columns_named
from daicho.ingest.readers.tables.numbers import spell_number
from daicho.ingest.readers.tables.times import spell_timestamp
from daicho.outputs.text import printable, write_csv
from daicho.progress import plural
from daicho.rulebook.catalogue import code_lists, elements
from daicho.rulebook.uti import fault_in
from daicho.workspace import Workspace

_MOST_VALUES, _LEAST_LIKENESS = 40, 0.6
_Line = tuple[str, str, str, str, str, str]
# Words that firms use in headers and for codes, each with Daicho's.
_USUAL = list(csv.DictReader(Path(__file__).with_name("usual_words.csv").read_text(encoding="utf-8").splitlines()))


def draft_mapping(workspace: Workspace, sample: Path, name: str | None, options: ReadOptions) -> None:
    """Writes a draft mapping for a sample file. The caller holds the workspace's lock."""
    kind = mappable_kinds().get(options.kind or "reports")
    if kind is None:
        raise UsageError(f"{options.kind} have fixed layouts, and take no mapping.")
    stem = re.sub(r"[^\w-]+", "_", name or sample.name.partition(".")[0])
    target = workspace.mappings / f"{stem}.csv"
    if target.exists():
        raise UsageError(f"{target} exists. Edit it, delete it, or name another with --name.")
    values = _sample(workspace, sample, options)
    lines = list(_lines(kind, values))
    text = io.StringIO()
    write_csv((*FIELDS, "note"), lines, text)
    workspace.write_text(target, "\ufeff" * (not text.getvalue().isascii()) + text.getvalue())

    print(f"Wrote {target}, for {kind.name} with {plural(len(values), 'header')}.")
    guesses = sum(line[2].startswith(GUESS) or line[4].startswith(GUESS) for line in lines)
    if guesses:
        print(
            f"Check each {GUESS} and take it off; {plural(guesses, 'line')} had to be guessed. Until then it is not used."
        )
    if unread := [header for _, header, column, *_ in lines if not column]:
        print(printable(f"Give a column_name to any of these that should be read: {', '.join(unread)}"))
    if lacking := [column for _, header, column, *_ in lines if not header]:
        print(f"Give a header, or a fixed code, for: {', '.join(lacking)}")
    print(f"Then daicho load reads any file with these headers as {kind.name}. For another kind, use --kind.")


def _sample(workspace: Workspace, sample: Path, options: ReadOptions) -> dict[str, list[str]]:
    """Each header with its first distinct values."""

    def refuse(label: str, error: RefusedError) -> None:
        raise UsageError(f"{label}: {error}")

    with closing(sources.find([sample], workspace, refuse)) as found:
        source = next(found)
        if readers.is_xml(source.path):
            raise UsageError(f"{source.name} is XML. A mapping is for a table.")
        try:
            grid = readers.open_table(
                source.path, ReadOptions(encoding=options.encoding, is_sample=True), workspace.scratch
            )
            values: dict[int, dict[str, None]] = {position: {} for position in grid.layout.unknown}
            for _, cells in grid.blocks:
                for position, seen in values.items():
                    if len(seen) <= _MOST_VALUES:
                        seen |= dict.fromkeys(
                            text.strip() for text in cells[position].dictionary[: _MOST_VALUES + 1].to_pylist()
                        )
        except RefusedError as error:
            raise UsageError(f"{source.name}: {error}") from error
    return {header: [text for text in values[position] if text] for position, header in grid.layout.unknown.items()}


def _lines(kind: Kind, values: dict[str, list[str]]) -> Iterator[_Line]:
    sure = {header: named[0] for header in values if len(named := columns_named(kind, header)) == 1}
    guessed = _guesses(
        kind, {header: seen for header, seen in values.items() if header not in sure}, set(sure.values())
    )
    for header, seen in values.items():
        column = sure.get(header) or guessed.get(header)
        name = (GUESS * (header in guessed) + column.name) if column else ""
        yield kind.name, header, name, "", "", "e.g. " + " | ".join(text[:40] for text in seen[:3]) if seen else "empty"
        codes = _codes(column) if column else ()
        for value in seen if column and codes and len(seen) <= _MOST_VALUES else ():
            for item in value.split(";") if column and column.repeats else [value]:
                if column and item and item not in codes and item.lower() not in codes:
                    allowed = "one of " + " ".join(codes) if len(codes) <= _MOST_VALUES else ""
                    yield kind.name, header, column.name, item, GUESS + _likely_code(item, codes), allowed
    filled = {*sure.values(), *guessed.values()}
    always = {element.column for element in elements() if "ALL" in element.mandatory_for and kind.name == "reports"} | {
        "uti"
    }
    for column in kind.columns:
        if (column.is_required or column.name in always) and column not in filled:
            yield (
                kind.name,
                "",
                column.name,
                "",
                "",
                "needed: name the header that holds it, or give one code for every row",
            )


def _codes(column: Column) -> tuple[str, ...]:
    """The codes that a column allows, if a firm is likely to have its own codes for it."""
    element = next((element for element in elements() if element.column == column.name), None)
    if column.value_type == "boolean":
        return ("true", "false")
    return column.codes or (
        element.format.codes if element and element.format.codes != code_lists()["currency"] else ()
    )


def _usual(text: str, place: str) -> list[str]:
    key = re.sub(r"[\W_]+", "", text.casefold())
    return [row["stands_for"] for row in _USUAL if (row["word"], row["place"]) == (key, place)]


def _header_words(header: str, values: list[str]) -> list[str]:
    """The words by which a header is matched. A column of UTIs is recognised by its values, whatever its header is."""
    holds_utis = values and all(len(value) > 20 and not fault_in(value) for value in values)
    if holds_utis and not re.search("prior|prev|orig|old|event", header, re.IGNORECASE):
        return ["uti"]
    return " ".join(_usual(header, "header")).split() or _words(header)


def _words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)|(?<=\d)(?=\D)", " ", text)
    usual = {row["word"]: row["stands_for"] for row in _USUAL if row["place"] == "word"}
    return " ".join(usual.get(word, word) for word in re.findall(r"[^\W_]+", spaced.casefold())).split()


def _guesses(kind: Kind, values: dict[str, list[str]], taken: set[Column]) -> dict[str, Column]:
    """Matches headers with columns, the most likely pairs first and each once. In a tie, leg 1 wins."""
    names = {column: [_words(name) for name in (column.name, *column.aliases[:2])] for column in kind.columns}
    pairs = [
        (max(_likeness(words, name) for name in names[column]), header, column)
        for header, seen in values.items()
        for words in [_header_words(header, seen)]
        for column in kind.columns
        if column not in taken
    ]
    chosen: dict[str, Column] = {}
    for likeness, header, column in sorted(pairs, key=lambda pair: -pair[0]):
        is_free = header not in chosen and column not in chosen.values()
        if likeness >= _LEAST_LIKENESS and is_free and _could_hold(column, values[header]):
            chosen[header] = column
    return chosen


def _likeness(header: Sequence[str], name: Sequence[str]) -> float:
    ours = set(name) - ({"leg"} if "leg" not in header else set()) - ({"1"} if not {"1", "2"} & set(header) else set())
    shared = sum(bool(difflib.get_close_matches(word, ours, 1, 0.85)) for word in set(header))
    return 2 * shared / (len(set(header)) + len(ours)) if shared else 0


def _could_hold(column: Column, values: list[str]) -> bool:
    if not values or column.repeats:
        return True
    if column.has_decimals:
        return any(spell_number(values[0], column.value_type, is_comma)[0] for is_comma in (False, True))
    if column.value_type in ("date", "timestamp"):
        return any(spell_timestamp(values[0], order, "UTC")[0] for order in ("dmy", "mdy"))
    return True


def _likely_code(value: str, codes: Sequence[str]) -> str:
    key = re.sub(r"[\W_]+", "", value.casefold())
    by_start = [code for code in codes if len(key) > 2 and key[:3] == code[:3].casefold()]
    likely = [
        code for code in (value.upper(), *_usual(value, "code"), *by_start * (len(by_start) == 1)) if code in codes
    ]
    return likely[0] if likely else ""
