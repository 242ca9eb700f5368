"""JSDA's 30-field netting notice: one file for each counterparty and settlement date, under its standard name."""

import csv
import io
import re
from datetime import date
from itertools import groupby
from pathlib import Path

import xlwt

from daicho import jsda, warehouse
from daicho.errors import UsageError
from daicho.output import as_text
from daicho.progress import plural, say
from daicho.warehouse import Row, fetch
from daicho.workspace import Workspace

_MOST_LINES = 9999  # SEQ has four digits
_FIELDS = jsda.layouts()["netting"]


def export_netting_notices(
    workspace: Workspace,
    folder: Path | None,
    day: str | None,
    counterparty: str | None,
    file_format: str,
    has_header: bool,
) -> None:
    with warehouse.connect(workspace) as connection:
        lines = fetch(
            connection,
            """from marts.fct_jgb_notice_lines
            where coalesce(settlement_date = $day::date, true) and coalesce(counterparty = $party, true)
            order by sender_code, recipient_code, settlement_date, netting_id, line_type, trade_id""",
            day=day,
            party=counterparty,
        )
    if not lines:
        raise UsageError(
            "There is no netting to notify. marts.fct_jgb_netting_items says why each trade settles gross."
        )
    # Every file is made before any is written, so that a fault leaves no partial set.
    files = {}
    for (sender, recipient, due), group in groupby(
        lines, lambda line: (line["sender_code"], line["recipient_code"], line["settlement_date"])
    ):
        parts = _in_files(list(group))
        for number, part in enumerate(parts, start=1):
            name = f"{sender}{recipient}{due:%Y%m%d}{f'_{number:03}' if len(parts) > 1 else ''}.{file_format}"
            table = [[field.name_ja for field in _FIELDS]] * has_header + [
                _cells(seq, line) for seq, line in enumerate(part, start=1)
            ]
            files[name] = _as_xls(table) if file_format == "xls" else _as_csv(table)
    if lacking := sorted({line["counterparty"] for line in lines if not all(line[f.column] for f in _FIELDS[5:9])}):
        say(
            f"Warning: the agreements give no account codes for {', '.join(lacking)}, so those mandatory fields are empty."
        )
    folder = folder or workspace.root / "export"
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
        print(folder / name)


def _in_files(lines: list[Row]) -> list[list[Row]]:
    """A netting's total and details stay in one file."""
    parts: list[list[Row]] = [[]]
    for netting_id, group in groupby(lines, lambda line: line["netting_id"]):
        netting = list(group)
        if len(netting) > _MOST_LINES:
            raise UsageError(
                f"Netting {netting_id} has {plural(len(netting), 'line')}, and a notice can number only {_MOST_LINES:,}."
            )
        if len(parts[-1]) + len(netting) > _MOST_LINES:
            parts.append([])
        parts[-1] += netting
    return parts


def _cells(sequence: int, line: Row) -> list[str]:
    values = line | {
        "sequence_number": f"{sequence:04}",
        "reference": line["netting_id"],
        "holding_form": "1",
        "deadline": "0000",
    }
    # Every value has its field's form, so none can be a formula, a path, or outside CP932.
    checks = [("sender_code", _FIELDS[1]), *((field.column, field) for field in _FIELDS)]
    for column, field in checks:
        if (text := as_text(values.get(column))) and not re.match(field.pattern, text):
            raise UsageError(
                f"Netting {line['netting_id']} with {line['counterparty']}: {column} is {text!r}, and the notice needs "
                f"{field.description}. Codes and accounts come from the netting agreements."
            )
    return [
        f"{value:%Y%m%d}" if isinstance(value := values.get(field.column), date) else as_text(value)
        for field in _FIELDS
    ]


def _as_csv(table: list[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(table)
    return text.getvalue().encode("cp932")


def _as_xls(table: list[list[str]]) -> bytes:
    workbook = xlwt.Workbook()
    sheet, as_typed = workbook.add_sheet("照合通知"), xlwt.easyxf(num_format_str="@")  # text cells keep leading zeros
    for row, cells in enumerate(table):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell, as_typed)
    workbook.save(content := io.BytesIO())
    return content.getvalue()
