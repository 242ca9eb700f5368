"""What is peculiar to the ECB's euro reference rates, as CSV and as XML."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from lxml import etree

from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.tables.grid import Grid, blocks_of_rows
from daicho.ingest.readers.tables.layout import Layout
from daicho.ingest.readers.xml import xml_stream

_CUBE = "{http://www.ecb.int/vocabulary/2002-08-01/eurofxref}Cube"
_RANGES = {"USD": (0.7, 1.8), "DKK": (7.3, 7.6), "BGN": (1.9, 2.0)}


def is_header(names: Sequence[str]) -> bool:
    """Whether a header is the ECB's: USD and JPY, then another EU currency or a closing comma, and no EUR."""
    has_its_manner = names[-1] == "" or names[3:4] in (["BGN"], ["CYP"], ["CZK"])
    return list(names[:3]) == ["DATE", "USD", "JPY"] and "EUR" not in names and has_its_manner


def are_euro_rates(samples: Mapping[str, list[float]]) -> bool:
    """Whether the rates are against the euro. A copy rebased to another currency has the same header, but not the pegs."""
    is_rebased = any(set(rates) == {1} for rates in samples.values() if len(rates) > 1)
    return not is_rebased and all(
        low < rate < high for name, (low, high) in _RANGES.items() for rate in samples.get(name, [])
    )


def holds_rates(path: Path, root: etree.QName) -> bool:
    if root.localname != "Envelope" or "gesmes.org" not in (root.namespace or ""):
        return False
    return next(xml_stream.events(path, "start", [_CUBE], give_up_quietly=True), None) is not None


def open_grid(path: Path) -> Grid:
    kind = kinds()["fx_rates"]
    return Grid("ecb-xml", Layout(kind, 0, dict(enumerate(kind.columns[:4]))), blocks_of_rows(_rates(path), 0, 4))


def _rates(path: Path) -> Iterator[tuple[str | None, ...]]:
    for cube in xml_stream.events(path, "end", [_CUBE]):
        if "currency" in cube.attrib or "rate" in cube.attrib:
            yield cube.getparent().get("time"), "EUR", cube.get("currency"), cube.get("rate")
        else:
            xml_stream.release(cube)
