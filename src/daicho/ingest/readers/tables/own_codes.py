"""Looks up a firm's own codes in its mapping, however the file or the mapping spells them."""

import unicodedata
from collections import defaultdict

from daicho.ingest.readers.kinds import Column
from daicho.ingest.readers.tables import identifiers
from daicho.ingest.readers.tables.times import spell_date


class OwnCodes:
    def __init__(self, column: Column) -> None:
        self._is_date = column.value_type in ("date", "timestamp")
        self._exact = dict(column.translations)
        self._alike: dict[str, set[str]] = defaultdict(set)
        self._caseless: dict[str, set[str]] = defaultdict(set)
        for value, code in column.translations:
            respelt = self._respelt(value)
            self._alike[respelt].add(code)
            self._caseless[respelt.casefold()].add(code)

    def _respelt(self, text: str) -> str:
        text = " ".join(unicodedata.normalize("NFKC", text).split())
        return (self._is_date and spell_date(text, None)[0]) or identifiers.restored(text, False)

    def code_for(self, text: str) -> str | None:
        """Daicho's code, or None. Where a mapping gives p and P different codes, the case counts."""
        if (code := self._exact.get(text.strip())) is not None:
            return code
        respelt = self._respelt(text)
        codes = self._alike.get(respelt) or self._caseless.get(respelt.casefold()) or ()
        return next(iter(codes)) if len(codes) == 1 else None
