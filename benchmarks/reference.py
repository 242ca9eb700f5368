"""Scenarios for reference data. All input is synthetic."""

from pathlib import Path

from benchmarks.measuring import daicho, show

_HEADER = [
    "LEI",
    "Entity.LegalName",
    "Entity.LegalJurisdiction",
    "Entity.EntityCategory",
    "Registration.RegistrationStatus",
]
_OTHER_COLUMNS = 333


def gleif(folder: Path, reports: int) -> None:
    """A file of the golden copy's width, at two sizes to show that memory does not grow."""
    print("GLEIF's CSV")
    rest = ',"1-2-3 Synthetic Street"' * 15 + ',""' * (_OTHER_COLUMNS - 15)
    for count in (reports, 3 * reports):
        (place := folder / str(count)).mkdir()
        with (path := place / "golden-copy.csv").open("w") as file:
            file.write(",".join([*_HEADER, *(f"Other.{number}" for number in range(_OTHER_COLUMNS))]) + "\n")
            file.writelines(f'"SYNT{n:016}","Synthetic {n}","JP","GENERAL","ISSUED"{rest}\n' for n in range(count))
        show(f"load {count:,} rows, {path.stat().st_size / 1e9:.1f} GB", daicho(place, "load", path))
        path.unlink()
        show("build", daicho(place, "build"))
