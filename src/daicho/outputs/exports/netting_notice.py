"""JSDA's 30-field netting notice for each counterparty and settlement date: what is new, or all of it again if any has changed."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from daicho.errors import UsageError
from daicho.language import tr
from daicho.outputs.exports import outbox, sent_notices
from daicho.outputs.exports.notice_files import MOST_LINES, Form, cell, cells_of
from daicho.outputs.exports.sent_notices import CORRECTION, NEW, Notice
from daicho.progress import say
from daicho.rulebook import jsda
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import Row, fetch

_INSTITUTION = next(field for field in jsda.layouts()["netting"] if field.column == "recipient_code")
_NOT_MATCHED = ("issue_name", "message", "remarks")
_LINES = """
    select *, 'netting' as layout, netting_id as reference, '1' as holding_form, settlement_date::string as notice_date,
        face_sign * face_amount as signed_face, cash_sign * cash_amount as signed_cash, false as starts_notice,
        (face_amount > 0 and (sender_jgb_account is null or recipient_jgb_account is null))
        or (cash_amount > 0 and (sender_cash_account is null or recipient_cash_account is null)) as lacks_account
    from marts.fct_jgb_notice_lines
    where coalesce(settlement_date = $day::date, true)
    order by sender_code, recipient_code, settlement_date, isin, fund, netting_id, line_type, trade_id, lot_number"""


def export_netting_notices(
    workspace: Workspace,
    folder: Path | None,
    day: str | None,
    counterparty: str | None,
    file_format: str,
    has_header: bool,
    is_again: bool = False,
) -> None:
    form = Form(file_format, has_header)
    request = outbox.Request(folder or workspace.root / "export", day, counterparty, form)
    with warehouse.connect(workspace) as connection:
        outbox.warn_if_unbuilt(workspace, connection)
        wanted = outbox.grouped(fetch(connection, _LINES, day=day), outbox.stem_of)
    # Counterparties with one code share a notice, and it is right only as a whole.
    wanted = {stem: lines for stem, lines in wanted.items() if any(map(request.covers, lines))}
    with workspace.writing():
        earlier = sent_notices.written(workspace, is_netting=True)
        if is_again:
            outbox.copy_again(workspace, request, earlier)
            return
        standing = {
            stem: lines
            for stem, lines in _standing(earlier).items()
            if stem in wanted or any(map(request.covers, lines))
        }
        if not (wanted or standing):
            raise UsageError(
                tr("There is no netting to notify. marts.fct_jgb_netting_items says why each trade settles gross.")
            )
        for line in (line for lines in wanted.values() for line in lines):
            _put_in_form(line)
        files = [file for stem, lines in wanted.items() for file in _files_of(lines, standing.get(stem, []))]
        _warn([line for file in files for line in file], sorted(standing.keys() - wanted.keys()))
        outbox.deliver(workspace, request, files, earlier)


def _standing(earlier: Sequence[Notice]) -> dict[str, list[Row]]:
    """Each day's notice as its recipient now has it."""
    notices: dict[str, list[Row]] = {}
    for notice in earlier:
        stem, is_whole = outbox.stem_of(notice.lines[0]), notice.lines[0]["starts_notice"] == "true"
        notices[stem] = ([] if is_whole else notices.get(stem, [])) + notice.lines
    return notices


def _put_in_form(line: Row) -> None:
    line["place"] = tr(
        "Netting {netting} with {counterparty}", netting=line["netting_id"], counterparty=line["counterparty"]
    )
    if line["trade_id"] is not None:
        line["place"] += tr(", trade {trade}", trade=line["trade_id"])
    cell(_INSTITUTION, line, "sender_code")
    line["cells"] = cells_of("netting", line)


def _holding(line: Row) -> tuple[str, str | None]:
    return line["isin"], line["fund"]


def _terms(lines: Iterable[Row]) -> list[list[str]]:
    return sorted([text for name, text in line["cells"].items() if name not in _NOT_MATCHED] for line in lines)


def _files_of(lines: list[Row], sent: list[Row]) -> list[list[Row]]:
    """Nettings in further issues or funds are added. Any other change makes the notice wrong, and IV.3(6) wants the right one."""
    holdings = set(map(_holding, sent))
    is_changed = _terms(line for line in lines if _holding(line) in holdings) != _terms(sent)
    purpose = CORRECTION if is_changed else NEW
    files = _in_files([line | {"purpose": purpose} for line in lines if is_changed or _holding(line) not in holdings])
    if is_changed:
        files[0] = [line | {"starts_notice": True} for line in files[0]]
        say(
            tr(
                "The netting notice {stem} has changed, so the new file has all of it. Tell the counterparty that it "
                "replaces the earlier files.",
                stem=outbox.stem_of(lines[0]),
            )
        )
    return files


def _in_files(lines: list[Row]) -> list[list[Row]]:
    """Divides the lines among files, and keeps the nettings of one issue and fund together."""
    holdings = outbox.grouped(lines, _holding)
    for (isin, _), nettings in holdings.items():
        if len(nettings) > MOST_LINES:
            raise UsageError(
                tr(
                    "The nettings of {isin} have {count:,} lines, and a notice can number only {limit:,}.",
                    isin=isin,
                    count=len(nettings),
                    limit=MOST_LINES,
                )
            )
    return outbox.packed(holdings.values())


def _warn(lines: list[Row], emptied: list[str]) -> None:
    if lacking := sorted({line["counterparty"] for line in lines if line["lacks_account"]}):
        say(
            tr(
                "Warning: no account codes are loaded for {lacking}, so those mandatory fields are empty.",
                lacking=", ".join(lacking),
            )
        )
    if funds := sorted({line["fund"] for line in lines if line["is_fund_unlisted"]}):
        say(
            tr(
                "Warning: jgb_settlement_accounts has no row for fund {funds}, so the lines show the general "
                "accounts. Check them: a trust bank's funds may each have their own.",
                funds=", ".join(funds),
            )
        )
    if emptied:
        say(
            tr(
                "Warning: the last build has no netting left of the notice {stems}, and a notice cannot be empty. "
                "Tell the counterparty, then withdraw its files with daicho unload.",
                stems=", ".join(emptied),
            )
        )
