"""JSDA's 30-field netting notice: one file for each counterparty and settlement date, under its standard name."""

from itertools import groupby
from pathlib import Path

from daicho.errors import UsageError
from daicho.language import tr
from daicho.outputs.exports.notice_files import MOST_LINES, cell, notice_files, write_files
from daicho.progress import say
from daicho.rulebook import jsda
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import Row, fetch

_FIELDS = {field.column: field for field in jsda.layouts()["netting"]}
_LINES = """
    select *, netting_id as reference, '1' as holding_form,
        (face_amount > 0 and (sender_jgb_account is null or recipient_jgb_account is null))
        or (cash_amount > 0 and (sender_cash_account is null or recipient_cash_account is null)) as lacks_account
    from marts.fct_jgb_notice_lines
    where coalesce(settlement_date = $day::date, true) and coalesce(counterparty = $party, true)
    order by sender_code, recipient_code, settlement_date, netting_id, line_type, trade_id, lot_number"""


def export_netting_notices(
    workspace: Workspace,
    folder: Path | None,
    day: str | None,
    counterparty: str | None,
    file_format: str,
    has_header: bool,
) -> None:
    with warehouse.connect(workspace) as connection:
        lines = fetch(connection, _LINES, day=day, party=counterparty)
    if not lines:
        raise UsageError(
            tr("There is no netting to notify. marts.fct_jgb_netting_items says why each trade settles gross.")
        )
    for line in lines:
        line["place"] = tr(
            "Netting {netting} with {counterparty}", netting=line["netting_id"], counterparty=line["counterparty"]
        )
        if line["trade_id"] is not None:
            line["place"] += tr(", trade {trade}", trade=line["trade_id"])
    files: dict[str, bytes] = {}
    for (*_, due), group in groupby(
        lines, lambda line: (line["sender_code"], line["recipient_code"], line["settlement_date"])
    ):
        parts = _in_files(list(group))
        codes = [cell(_FIELDS["recipient_code"], parts[0][0], name) for name in ("sender_code", "recipient_code")]
        files |= notice_files("netting", f"{''.join(codes)}{due:%Y%m%d}", parts, file_format, has_header)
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
    write_files(files, folder or workspace.root / "export")


def _in_files(lines: list[Row]) -> list[list[Row]]:
    """Divides the lines among files, and keeps each netting's total and details together."""
    parts: list[list[Row]] = [[]]
    for netting_id, group in groupby(lines, lambda line: line["netting_id"]):
        netting = list(group)
        if len(netting) > MOST_LINES:
            raise UsageError(
                tr(
                    "Netting {netting_id} has {count:,} lines, and a notice can number only {limit:,}.",
                    netting_id=netting_id,
                    count=len(netting),
                    limit=MOST_LINES,
                )
            )
        if len(parts[-1]) + len(netting) > MOST_LINES:
            parts.append([])
        parts[-1] += netting
    return parts
