"""The marts' rows as a person reads them on a terminal: headings, codes and reasons in the language."""

import sys
from collections.abc import Sequence

from daicho import language
from daicho.language import N_, translated
from daicho.outputs.headings import heading
from daicho.outputs.report import reasons
from daicho.outputs.text import display_width, printable, write_table
from daicho.workspace.warehouse import Row

# Each column of codes has Daicho's own only, so a user's text is never taken for one.
_CODED = {
    *("severity", "status", "disposition", "trade_was", "repository", "terms", "valuation", "resend_status"),
    *("pairing_status", "terms_status", "valuation_status", "single_sided_reason", "foreseen"),
}
_CODES = (
    *(N_("error"), N_("warning"), N_("true"), N_("false")),
    *(N_("OPEN"), N_("WAIVED"), N_("RESOLVED"), N_("MENDED"), N_("ENDED"), N_("PAST")),
    *(N_("ACCEPTED"), N_("REJECTED"), N_("DUPLICATE"), N_("NO_REPLY"), N_("RESENT"), N_("RESENT_LATE")),
    *(N_("DUE"), N_("OVERDUE"), N_("BEFORE_HISTORY"), N_("REPLACED"), N_("WITHDRAWN"), N_("NOT_UNDERSTOOD")),
    *(N_("OUTSTANDING"), N_("TERMINATED"), N_("EXPIRED"), N_("ERRORED"), N_("TRANSFERRED"), N_("NOT_REPORTED")),
    *(N_("MATCHED"), N_("DIFFERENT"), N_("UNREPORTED"), N_("OVER_REPORTED"), N_("PENDING"), N_("NOT_REPORTABLE")),
    *(N_("ONLY_OURS"), N_("ONLY_REPOSITORY"), N_("NOT_CHECKED")),
    *(N_("PAIRED"), N_("UNPAIRED"), N_("SINGLE_SIDED"), N_("RECONCILED"), N_("BREAK")),
    *(N_("public feed"), N_("cleared"), N_("own side only"), N_("counterparty does not report")),
    N_("before the regime"),
)
_REASONS = ("detail", "reason")


def in_words(code: object) -> object:
    """A code of the marts, in Japanese if that is the language."""
    text = str(code).lower() if isinstance(code, bool) else code
    return translated(text) if isinstance(text, str) and text in _CODES else code


def of_language(column: str) -> str:
    """The one of a mart's pair of columns, such as title_en and title_ja, that is in the language."""
    is_english_bare = column in ("message", "reason")
    return column if is_english_bare and language.current() == "en" else f"{column}_{language.current()}"


def shown(row: Row) -> Row:
    if language.current() == "en":
        return row
    worded = {name: in_words(value) for name, value in row.items() if name in _CODED}
    worded |= {name: reasons.in_language(row[name]) for name in _REASONS if row.get(name)}
    return row | worded | ({"column_name": heading(row["column_name"])} if row.get("column_name") else {})


def print_table(rows: Sequence[Row]) -> None:
    write_table([heading(name) for name in rows[0]], [list(shown(row).values()) for row in rows], sys.stdout)


def print_facts(facts: dict[str, str | None], least_width: int = 10) -> None:
    """Prints each label that has a text, with the texts in one column."""
    column = max(least_width, *(display_width(label) + 1 + (not label.isascii()) for label in facts))
    for label, text in facts.items():
        if text:
            print(f"  {label}{' ' * (column - display_width(label))}{printable(text)}")
