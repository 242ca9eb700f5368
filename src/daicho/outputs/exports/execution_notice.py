"""JSDA's execution notices: one file for each counterparty, type of trade and trade date, under its standard name."""

from itertools import groupby
from pathlib import Path

from daicho.errors import UsageError
from daicho.outputs.exports.notice_files import MOST_LINES, cell, notice_files, write_files
from daicho.progress import plural
from daicho.rulebook import jsda
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import fetch

_WORDS = {"outright": "baibai", "gensaki": "gensaki", "repo": "repo"}
_DEALER = next(field for field in jsda.layouts()["outright"] if field.column == "dealer_code")
_LINES = """
    select *, if(layout = 'repo', 'RPST', 'NRST') as trade_type, '1' as collateral_type,
        concat('Trade ', trade_id, ' with ', counterparty) as place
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
            "There is no trade to notify. One needs a trade_type, and no notice from the counterparty. See docs/jgb.md."
        )
    if faulty := [line for line in lines if line["missing_reason"]]:
        raise UsageError(
            f"{faulty[0]['place']} cannot be notified: {faulty[0]['missing_reason']}. Nothing was written. "
            f"marts.fct_jgb_execution_notice_lines has {plural(len(faulty), 'line')} with a missing_reason."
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
