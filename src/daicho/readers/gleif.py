"""GLEIF's LEI-CDF files, as entities."""

from collections.abc import Iterator
from pathlib import Path

from daicho.errors import RefusedError
from daicho.readers import xml_stream
from daicho.readers.reading import Reading, batches_of_records

_PATHS = {
    "lei": "{*}LEI",
    "name": "{*}Entity/{*}LegalName",
    "jurisdiction": "{*}Entity/{*}LegalJurisdiction",
    "registration_status": "{*}Registration/{*}RegistrationStatus",
}


def read(path: Path) -> Reading:
    return Reading("entities", "lei-cdf", [*_PATHS, "is_branch"], batches_of_records(_records(path)))


def _records(path: Path) -> Iterator[dict[str, str]]:
    for element in xml_stream.events(path, "end", ["{*}LEIRecord"]):
        record = {column: text.strip() for column, where in _PATHS.items() if (text := element.findtext(where))}
        if not record.get("lei"):
            raise RefusedError(f"line {element.sourceline}: the record has no LEI.")
        yield record | {"is_branch": str(element.findtext("{*}Entity/{*}EntityCategory") == "BRANCH").lower()}
        xml_stream.release(element)
