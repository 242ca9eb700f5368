"""Tries drafts before they are offered: each must pass validate, be fit for export, and leave its trade equal to the firm's records."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

import duckdb

from daicho import language
from daicho.checks.validation.judge import Question, judge
from daicho.errors import UsageError
from daicho.ingest.readers.reading import ReadOptions
from daicho.language import pgettext, tr
from daicho.outputs.exports.details import detail_in_language
from daicho.outputs.exports.iso20022_records import FORMATS, UnwritableError, record
from daicho.outputs.headings import heading
from daicho.outputs.text import looks_like_formula, write_csv
from daicho.workspace import Workspace
from daicho.workspace.warehouse import Row, fetch

Side = tuple[str, str]

# The repository would accept a report with one of these warnings, but it would not say what the book does.
_MISLEADING = {
    *("DUPLICATE", "EXTENDED_AFTER_EXPIRY", "AMENDMENT_AFTER_TERMINATION", "AMENDED_TO_NOTHING"),
    *("UTI_KEPT_ON_NEW_PARTY", "UTI_KEPT_ON_CLEARING"),
}
_UPDATES, _OPENINGS = ("VALU", "MARU"), ("NEWT", "REVI")
_COLUMNS = "list_transform(fields, lambda item: item.column_name) as columns"
_CONFIRMED_COLUMNS = "coalesce(list_transform(fields, lambda item: item.column_name), []) as columns"
_DAY = """trade_id, counterparty_1, book_date, outcome, differences,
    if(outcome = 'DIFFERENT', list_transform(fields, lambda item: item.column_name), []) as columns"""
_LEFT_UNLIKE = f"""select {_DAY} from exports.exp_book_needs join rulebook.correction_needs using (need)
    where action_type is null and need <> 'REJECTED'"""
_STILL_UNLIKE = Question(
    ("int_book_faults", "int_book_value_faults", "int_ledger_faults", "int_confirmation_spans"),
    f"""select {_DAY}, null as action_type, null as subject from intermediate.int_book_faults
    where withdrawn_date is null and outcome not in ('MATCHED', 'NOT_REPORTABLE')
    union all by name
    select counterparty_1, trade_id as subject, valuation_date as book_date, 'VALU' as action_type, differences, {_COLUMNS}
    from intermediate.int_book_value_faults
    where withdrawn_date is null and status in ('DIFFERENT', 'UNREPORTED') and metric_id <> 'differing_book_categories'
    union all by name
    select counterparty_1, subject, ledger_date as book_date, 'MARU' as action_type, differences, {_COLUMNS}
    from intermediate.int_ledger_faults where withdrawn_date is null and status in ('DIFFERENT', 'UNREPORTED')
    union all by name
    select trade_id, counterparty_1, confirmation_id, event_date as book_date, status as outcome, differences, {_CONFIRMED_COLUMNS}
    from intermediate.int_confirmation_spans where is_current and status in ('DIFFERENT', 'UNREPORTED')
    order by book_date desc""",
)
_CONFIRMED = f"""select trade_id, counterparty_1, confirmation_id, need, is_drafted, spans.status as outcome, {_CONFIRMED_COLUMNS},
        list_transform(faults, lambda item: item.column_name) as faults
    from exports.exp_confirmation_needs join (from intermediate.int_confirmation_spans where is_current) as spans
        using (trade_id, counterparty_1, confirmation_id)"""


@dataclass(frozen=True)
class Excuses:
    """The differences from the book and the confirmations that the drafts are not meant to mend."""

    # By trade, side and day, the outcome and the columns that differ. A draft must not add to them.
    days: dict[tuple[str, str, date], tuple[str, set[str]]]
    waived_columns: dict[Side, set[str]]
    as_of: date
    # By party and trade or portfolio, the waived columns of valuations and margins.
    waived_updates: dict[Side, set[str]] = field(default_factory=dict)
    # By confirmation, the outcome and the columns that are waived or are left to a person.
    confirmed: dict[str, tuple[str, set[str]]] = field(default_factory=dict)
    # The sides that are drafted from their confirmations. An earlier extract of the book may have shared their fault.
    confirmed_sides: set[Side] = field(default_factory=set)

    @classmethod
    def of(cls, connection: duckdb.DuckDBPyConnection) -> "Excuses":
        days = {
            (*_side(day), day["book_date"]): (day["outcome"], set(day["columns"]))
            for day in fetch(connection, _LEFT_UNLIKE)
        }
        waived = {
            _side(row): set(row["book_columns"] or ()) for row in fetch(connection, "from exports.exp_waived_faults")
        }
        updates: dict[Side, set[str]] = {}
        for row in fetch(connection, "from exports.exp_waived_updates"):
            updates.setdefault((row["counterparty_1"], row["subject"]), set()).update(row["column_names"])
        needs = fetch(connection, _CONFIRMED)
        confirmed = {
            need["confirmation_id"]: ("DIFFERENT", set(need["columns"]) - set(need["faults"]))
            if need["is_drafted"]
            else (need["outcome"], set(need["columns"]))
            for need in needs
        }
        as_of = fetch(connection, "from marts.dim_build")[0]["as_of_date"]
        return cls(days, waived, as_of, updates, confirmed, {_side(need) for need in needs if need["is_drafted"]})

    def cover(self, day: Row) -> bool:
        if day["confirmation_id"]:
            outcome, columns = self.confirmed.get(day["confirmation_id"], ("", set()))
            # What was not due or not reported at all was compared with nothing.
            is_left = outcome in ("PENDING", "UNREPORTED")
            return is_left or (day["outcome"] == outcome and set(day["columns"]) <= columns)
        if day["outcome"] == "DIFFERENT" and _side(day) in self.confirmed_sides:
            return True
        outcome, columns = self.days.get((*_side(day), day["book_date"]), ("DIFFERENT", set()))
        is_no_worse = day["outcome"] == outcome and set(day["columns"]) <= columns | self.waived_columns.get(
            _side(day), set()
        )
        return is_no_worse or day["book_date"] > self.as_of


def _side(row: Row) -> Side:
    return row["trade_id"], row["counterparty_1"]


def note_what_each_lacks(workspace: Workspace, drafts: list[Row], columns: Sequence[str], excuses: Excuses) -> None:
    """Gives each draft `lacks`: why it cannot be sent, or nothing. The drafts are in the order of sending."""
    if not drafts:
        return
    findings, days = _tried(workspace, drafts, columns)
    unlike = {_side(day): _in_words(day) for day in days if not day["action_type"] and not excuses.cover(day)}
    unmended = {(day["action_type"], day["counterparty_1"], day["subject"], day["book_date"]): day for day in days}
    for row_number, draft in enumerate(drafts, start=2):
        draft["lacks"] = " ".join(_faults(draft, findings.get(row_number, []))) or _unwritable(draft, columns)
    # The trade actions of a side were tried together, so they go together or not at all.
    actions = [draft for draft in drafts if draft["trade_id"] and draft["action_type"] not in _UPDATES]
    failed = {_side(draft) for draft in actions if draft["lacks"]}
    for draft in actions:
        beside = tr("Another draft of its trade is incomplete.") if _side(draft) in failed else ""
        draft["lacks"] = draft["lacks"] or beside or unlike.get(_side(draft), "")
    unopened = {_side(draft) for draft in actions if draft["lacks"] and draft["action_type"] in _OPENINGS}
    for draft in drafts:
        if not draft["lacks"] and _side(draft) in unopened:
            draft["lacks"] = tr("It follows a draft that is incomplete.")
        party, subject = draft["counterparty_1"], draft.get("subject")
        if (
            not draft["lacks"]
            and subject
            and (day := unmended.get((draft["action_type"], party, subject, draft["on_date"])))
        ):
            is_waived = day["columns"] and set(day["columns"]) <= excuses.waived_updates.get((party, subject), set())
            how = detail_in_language(day["differences"]) if day["differences"] else tr("nothing is reported")
            draft["lacks"] = "" if is_waived else tr("That day would still differ: {how}.", how=how)


def _tried(workspace: Workspace, drafts: list[Row], columns: Sequence[str]) -> tuple[dict[int, list[Row]], list[Row]]:
    """Builds a copy of the warehouse with the drafts. Gives their findings by row, and the days that still differ from the book."""
    with tempfile.TemporaryDirectory() as folder:
        with (path := Path(folder) / "corrections.csv").open("w", encoding="utf-8", newline="") as file:
            write_csv(columns, ([draft.get(name) for name in columns] for draft in drafts), file)
        options = ReadOptions(kind="reports", encoding="utf-8", decimal="dot")
        outcome = judge(workspace, [path], options, language=language.current(), question=_STILL_UNLIKE)
    if outcome.is_any_refused:
        raise UsageError(
            tr("The drafts cannot be read back, for the reason above. Mend that value where it was loaded from.")
        )
    findings: dict[int, list[Row]] = {}
    for finding in outcome.findings:
        if finding["severity"] == "error" or finding["check_id"] in _MISLEADING:
            findings.setdefault(finding["source_row"], []).append(finding)
    return findings, outcome.answer


def _faults(draft: Row, findings: list[Row]) -> Iterator[str]:
    empty = [finding for finding in findings if finding["column_name"] and finding["reported_value"] is None]
    if empty:
        yield tr("It lacks {columns}.", columns=_named(finding["column_name"] for finding in empty))
    yield from (finding["message"] for finding in findings if finding not in empty)
    if unknown := _named(draft["unknown_columns"]):
        if draft["need"].startswith("MARGIN"):
            own = pgettext("source of a draft", "ledger")
        elif draft["is_from_confirmation"]:
            own = pgettext("source of a draft", "confirmation")
        else:
            own = pgettext("source of a draft", "book")
        yield tr(
            "The {source} does not give {columns}, and the reported value may not fit what the {source} changes. {advice}",
            source=own,
            columns=unknown,
            advice=tr("Check it in this draft.")
            if draft["is_from_confirmation"]
            else tr("Add it to the {source}.", source=own),
        )
    lacking = {finding["column_name"] for finding in empty}
    if underived := [name for name in draft["underived_columns"] or () if draft[name] is None and name not in lacking]:
        yield tr("Its {columns} cannot be derived from the confirmation.", columns=_named(underived))


def _named(columns: Iterable[str]) -> str:
    """The columns to fill in, each with its Japanese name if that is the language."""
    return ", ".join(column if heading(column) == column else f"{column}（{heading(column)}）" for column in columns)


def _unwritable(draft: Row, columns: Sequence[str]) -> str:
    form = FORMATS["auth108" if draft["action_type"] == "MARU" else "auth030"]
    row = {name: draft[name] for name in columns if draft.get(name) is not None}
    if marked := ", ".join(name for name, text in row.items() if looks_like_formula(text)):
        return tr(
            "Its {columns} is written with a leading apostrophe, so that a spreadsheet does not run it. Remove that before sending.",
            columns=marked,
        )
    try:
        record(form.kept(row), form)
    except UnwritableError as error:
        return tr("It cannot be exported: {error}.", error=error)
    return ""


def _in_words(day: Row) -> str:
    on, how = day["book_date"], day["differences"] and detail_in_language(day["differences"])
    if day["confirmation_id"]:
        how = how or tr("its event would not be reported")
        return tr("The trade would differ from the confirmation of {day}: {how}.", day=on, how=how)
    if day["outcome"] == "OVER_REPORTED":
        return tr(
            "The trade would then be outstanding, and the book of {day} does not have it. "
            "Send this as it is if the trade was booked late, or with a TERM if it had ended.",
            day=on,
        )
    if day["outcome"] == "UNREPORTED":
        return tr("The trade would still not be outstanding, and the book of {day} has it.", day=on)
    advice = tr(" A payment is withdrawn by giving it an amount of 0.") * ("other_payment_amount" in day["columns"])
    return tr("The trade would still differ from the book of {day}: {how}.", day=on, how=how) + advice
