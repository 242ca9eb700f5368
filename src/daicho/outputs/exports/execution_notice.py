"""JSDA's execution notices: one file for each counterparty, type of trade and trade date, under its standard name."""

from itertools import groupby
from pathlib import Path

from daicho.errors import UsageError
from daicho.language import N_, ngettext, tr, translated
from daicho.outputs.exports.notice_files import MOST_LINES, cell, notice_files, write_files
from daicho.rulebook import jsda
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import fetch

_WORDS = {"outright": "baibai", "gensaki": "gensaki", "repo": "repo"}
_DEALER = next(field for field in jsda.layouts()["outright"] if field.column == "dealer_code")
# What the models give as missing_reason.
MISSING_REASONS = (
    N_("it has no price, and its issue is not in jgb_issues"),
    N_("it has no price, and its coupon is not fixed"),
    N_("no price of seven decimals, or not the one given, makes its amount with the accrued interest"),
    N_("its issue is not in jgb_issues, or has no coupon there"),
    N_("no price of seven decimals, or not the one given, makes the amount of each leg"),
    N_("it is not against cash"),
    N_("it has no other leg on another day with the same trade_number, trade date, issue and face"),
    N_("it has no rate_percent"),
    N_("it has no fee_percent"),
    N_("its rate and fee do not make its end amount"),
    N_("its agreement gives no our_dealer_code"),
)
_LINES = """
    select *, if(layout = 'repo', 'RPST', 'NRST') as trade_type, '1' as collateral_type
    from marts.fct_jgb_execution_notice_lines
    where coalesce(trade_date = $day::date, true) and coalesce(counterparty = $party, true)
    order by dealer_code, recipient_code, layout, trade_date, trade_number, our_account, trade_id"""


def export_execution_notices(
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
            tr(
                "There is no trade to notify. One needs a trade_type, and no notice from the counterparty. See docs/jgb.md."
            )
        )
    for line in lines:
        line["place"] = tr(
            "Trade {trade} with {counterparty}", trade=line["trade_id"], counterparty=line["counterparty"]
        )
    if faulty := [line for line in lines if line["missing_reason"]]:
        raise UsageError(
            tr(
                "{place} cannot be notified: {reason}. Nothing was written. "
                "marts.fct_jgb_execution_notice_lines has {lines} with a missing_reason.",
                place=faulty[0]["place"],
                reason=translated(faulty[0]["missing_reason"]),
                lines=ngettext("{count:,} line", "{count:,} lines", len(faulty)),
            )
        )
    files: dict[str, bytes] = {}
    for (*_, layout, traded), group in groupby(
        lines, lambda line: (line["dealer_code"], line["recipient_code"], line["layout"], line["trade_date"])
    ):
        own = list(group)
        codes = [cell(_DEALER, own[0], name) for name in ("dealer_code", "recipient_code")]
        parts = [own[first : first + MOST_LINES] for first in range(0, len(own), MOST_LINES)]
        files |= notice_files(
            layout, f"{''.join(codes)}{_WORDS[layout]}{traded:%Y%m%d}", parts, file_format, has_header
        )
    write_files(files, folder or workspace.root / "export")
