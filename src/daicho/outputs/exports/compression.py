"""The compression proposals as a report table that `daicho load` reads back."""

import sys
from pathlib import Path

from daicho.errors import UsageError
from daicho.language import ngettext, tr
from daicho.outputs.exports.delivery import whole_file
from daicho.outputs.text import write_csv
from daicho.progress import say
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import fetch


def export_compression(workspace: Workspace, target: Path | None, has_event_per_group: bool) -> None:
    with warehouse.connect(workspace) as connection:
        proposed = fetch(
            connection,
            "select group_id, min(trade_id) as swap from marts.fct_compression_proposals where action = 'TERMINATE' group by 1",
        )
        if not proposed:
            raise UsageError(tr("There are no proposals. marts.fct_compression_swaps says why each swap was left out."))
        rows = fetch(
            connection,
            "from exports.exp_compression_reports order by action_type desc, group_id, uti, counterparty_1",
        )
    exported = {row.pop("group_id") for row in rows}
    if skipped := sorted(group["swap"] for group in proposed if group["group_id"] not in exported):
        message = tr(
            "{groups} cannot be reported, such as that of swap {swap!r}. Every swap of a group must "
            "be outstanding in the loaded reports, under its trade_id or uti, with the same notional and no schedule.",
            groups=ngettext("{count:,} group", "{count:,} groups", len(skipped)),
            swap=skipped[0],
        )
        if not rows:
            raise UsageError(message)
        say(message)
    for row in rows:
        own_event = row.pop("group_event_identifier")
        row["event_identifier"] = own_event if has_event_per_group else row["event_identifier"]
    names = [name for name in rows[0] if any(row[name] is not None for row in rows)]
    table = [[row[name] for name in names] for row in rows]
    if target is None:
        write_csv(names, table, sys.stdout)
        return
    with whole_file(target) as file:
        write_csv(names, table, file)
    print(ngettext("Wrote {count:,} report to {path}", "Wrote {count:,} reports to {path}", len(rows), path=target))
