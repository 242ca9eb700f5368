"""`daicho exceptions --format xlsx`: a workbook for each desk, which a trader fills in and Daicho loads back."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from daicho.errors import DaichoError, RefusedError, UsageError
from daicho.ingest import readers
from daicho.ingest.readers.reading import ReadAgain, ReadOptions
from daicho.ingest.readers.sources import Source
from daicho.ingest.readers.tables import returned_lists
from daicho.language import ngettext, pgettext, tr
from daicho.outputs.exceptions import desk_sheet
from daicho.outputs.exceptions.selection import STATUSES, Request
from daicho.outputs.terminal import of_language
from daicho.outputs.text import printable
from daicho.progress import say
from daicho.workspace import Workspace, ledger, publish
from daicho.workspace.warehouse import Row, fetch

_LONGEST_NAME, _MOST_WORKBOOKS = 80, 500
# Windows has no file of these names, whatever follows the full stop.
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def write_desk_lists(connection: duckdb.DuckDBPyConnection, workspace: Workspace, request: Request) -> None:
    """Writes the table `chosen` as a workbook for each value of its grouped_by, and prints their paths."""
    (build,) = fetch(connection, "from marts.dim_build")
    folder = request.out or workspace.root / "export" / f"exceptions-{build['as_of_date']}"
    if folder.exists() and not folder.is_dir():
        raise UsageError(tr("{path} is a file. With --format xlsx, --out takes a folder.", path=folder))
    by_desk = {desk: list(rows) for desk, rows in groupby(_rows(connection, request), lambda row: row["grouped_by"])}
    if len(by_desk) > _MOST_WORKBOOKS:
        raise UsageError(
            tr(
                "--by {name} would write {count:,} workbooks. Use a column with fewer values.",
                name=request.by,
                count=len(by_desk),
            )
        )
    names = file_names(by_desk, pgettext("file", "(none)") if request.by else pgettext("file", "exceptions"))
    paths = {desk: folder / f"{name}.xlsx" for desk, name in names.items()}
    _refuse_to_lose_comments(workspace, paths.values())
    if by_desk:
        folder.mkdir(parents=True, exist_ok=True)
    for desk, path in paths.items():
        rows, draft = by_desk[desk][: request.limit], path.with_name(f".{path.name}")
        try:
            desk_sheet.write(draft, rows, build["as_of_date"], desk)
            if [row.get("exception_id") for row in _read(draft)] != [row["exception_id"] for row in rows]:
                raise DaichoError(tr("{path} did not read back as it was written, and was not kept.", path=path))
            publish(draft, path)
        finally:
            draft.unlink(missing_ok=True)
        print(printable(f"{path}: " + ngettext("{count:,} exception", "{count:,} exceptions", len(rows))))
        if left_out := len(by_desk[desk]) - len(rows):
            say(tr("  {count:,} more are left out by --limit.", count=left_out))
    say(
        tr("Fill in the yellow columns and save. Then daicho run FILE records them.")
        if by_desk
        else tr("There is no such exception, so no workbook was written.")
    )
    if older := sorted(path.name for path in folder.glob("[!.~]*.xlsx") if path not in paths.values()):
        say(printable(tr("These were there before, and are not of this list: {names}", names=", ".join(older[:10]))))


def _rows(connection: duckdb.DuckDBPyConnection, request: Request) -> list[Row]:
    wanted = (
        STATUSES[request.status] if request.status else "status <> 'RESOLVED'" if request.wanted else STATUSES["open"]
    )
    return fetch(
        connection,
        f"""with confirmed as (
            select sides.trade_id, sides.counterparty_1, min(trade_reference) as trade_reference
            from intermediate.int_confirmed_sides as sides join intermediate.int_confirmations using (confirmation_id) group by all
        )
        select chosen.*, groups.title, coalesce(parties.name, chosen.counterparty_2) as other_party,
            coalesce(ours.name, chosen.counterparty_1) as own_party,
            coalesce(chosen.extra_columns['trade_reference'], confirmed.trade_reference) as deal_number,
            -- A group's advice quotes the values of one exception.
            case chosen.kind when 'FINDING' then findings.message when 'SUSPECT' then suspects.reason
                when 'REJECTION' then rejections.description end as message,
            if(chosen.kind in ('FINDING', 'SUSPECT'), null, groups.advice) as advice, chosen.rule_id in ('LATE', 'DUPLICATE') as is_past
        from (from chosen where {wanted}) as chosen
        join (select group_id, rank, {of_language("title")} as title, {of_language("advice")} as advice from marts.fct_exception_groups)
            as groups using (group_id)
        left join (select report_id, check_id, min({of_language("message")}) as message from marts.fct_findings group by all) as findings
            on chosen.last_report_id = findings.report_id and chosen.check_id = findings.check_id
        left join (
            select report_id, repository_rule_id, min(description) as description from marts.fct_repository_rejections group by all
        ) as rejections on chosen.last_report_id = rejections.report_id and chosen.check_id = rejections.repository_rule_id
        left join (select exception_id, {of_language("reason")} as reason from marts.fct_suspect_values) as suspects using (exception_id)
        left join marts.dim_counterparties as parties on chosen.counterparty_2 = parties.party_id
        left join marts.dim_counterparties as ours on chosen.counterparty_1 = ours.party_id
        left join confirmed on chosen.trade_id = confirmed.trade_id and chosen.counterparty_1 = confirmed.counterparty_1
        order by grouped_by nulls last, rank, deal_number, subject, exception_id""",
    )


def file_names(values: Iterable[str | None], for_none: str) -> dict[str | None, str]:
    """A name for each value that any system can store, and that differs from the others in more than its case."""
    names: dict[str | None, str] = {}
    taken: set[str] = set()
    for value in values:
        text = re.sub(r'[\x00-\x1f\x7f<>:"/\\|?*]', "_", for_none if value is None else value)
        text = text.encode()[: 2 * _LONGEST_NAME].decode(errors="ignore")[:_LONGEST_NAME].strip(" .~") or "_"
        name = stem = f"_{text}" if _DEVICES.fullmatch(text) else text
        number = 1
        while (key := unicodedata.normalize("NFC", name).casefold()) in taken:
            name = f"{stem} ({(number := number + 1)})"
        taken.add(key)
        names[value] = name
    return names


def _refuse_to_lose_comments(workspace: Workspace, paths: Iterable[Path]) -> None:
    loaded = {load.sha256 for load in ledger.current(workspace)}
    for path in paths:
        if path.exists() and ledger.checksum(path) not in loaded and _may_have_comments(path):
            raise UsageError(
                tr(
                    "{path} has been filled in, or is not Daicho's list, and has not been loaded. Load it or move it "
                    "first. Nothing was written.",
                    path=path,
                )
            )


def _may_have_comments(path: Path) -> bool:
    try:
        return any(row.get(name) for row in _read(path) for name in returned_lists.SAYING)
    except RefusedError:
        return True


def _read(path: Path, options: ReadOptions | None = None) -> list[dict[str, str | None]]:
    """The rows of a workbook, as a load would take them."""
    with TemporaryDirectory() as scratch:
        try:
            reading = readers.read(Source(path, path.name, "", ""), options or ReadOptions(), Path(scratch))
            if reading.kind != returned_lists.KIND:
                raise RefusedError(reading.kind)
            tables = [{name: cells.to_pylist() for name, cells in batch.columns.items()} for batch in reading.batches]
        except ReadAgain as again:
            return _read(path, again.options)
    return [dict(zip(table, cells, strict=True)) for table in tables for cells in zip(*table.values(), strict=True)]
