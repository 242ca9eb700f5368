"""The commands and their flags."""

import argparse
from datetime import UTC, date, datetime
from pathlib import Path

from daicho import __version__
from daicho.language import LANGUAGES, tr
from daicho.project import seed


def _day(text: str) -> str:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a date; write it as 2026-03-04") from None
    if not 2000 <= day.year <= 2099:
        raise argparse.ArgumentTypeError(f"{text} is outside the bank calendar, which runs from 2000 to 2099")
    return day.isoformat()


def _moment(text: str) -> str:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        moment = None
    if moment is None or moment.tzinfo is None:
        raise argparse.ArgumentTypeError(f"{text!r} is not a time with a zone; write it as 2026-03-04T15:00:00Z")
    return moment.astimezone(UTC).replace(tzinfo=None).isoformat(" ")


def _encoding(text: str) -> str:
    from daicho.ingest.readers.encodings import codec_named

    try:
        return codec_named(text)
    except LookupError:
        raise argparse.ArgumentTypeError(f"{text!r} is not an encoding; try cp932, gb18030 or cp1252") from None


def _zone(text: str) -> str:
    from daicho.ingest.readers.tables.times import zone_named

    try:
        zone_named(text)
    except (ValueError, KeyError, OSError):
        raise argparse.ArgumentTypeError(f"{text!r} is not a time zone; try Asia/Tokyo, UTC or +09:00") from None
    return text


def _currency(text: str) -> str:
    from daicho.rulebook.catalogue import code_lists

    if text.upper() not in code_lists()["currency"]:
        raise argparse.ArgumentTypeError(f"{text!r} is not an ISO 4217 currency; try JPY")
    return text.upper()


def _party_id(text: str) -> str:
    if not 0 < len(text) <= 35 or not text.isprintable():
        raise argparse.ArgumentTypeError(f"{text!r} is not an identifier of 1 to 35 characters")
    return text


def _row_count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 0 < int(text) < 2**20):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of rows from 1 to {2**20 - 1}")
    return int(text)


def _add_reading_flags(parser: argparse.ArgumentParser, how_many: str) -> None:
    parser.add_argument("paths", nargs=how_many, type=Path, metavar="PATH", help="a file, a folder or an archive")
    _add_spelling_flags(parser)


def _add_spelling_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--mapping", metavar="NAME", help="read tables by this one of the workspace's mappings")
    parser.add_argument("--encoding", type=_encoding, help="of text files, where it cannot be told")
    parser.add_argument("--timezone", type=_zone, help="of timestamps that have none, such as Asia/Tokyo")
    parser.add_argument("--date-order", choices=["dmy", "mdy"], help="of dates such as 03/04/2026")
    parser.add_argument("--decimal", choices=["dot", "comma"], help="the decimal mark of numbers such as 1,234")


def _add_kind_flag(parser: argparse.ArgumentParser, meaning: str) -> None:
    parser.add_argument("--kind", choices=[row["kind"] for row in seed("input_kinds")], metavar="KIND", help=meaning)


def _add_load_flags(parser: argparse.ArgumentParser, how_many: str) -> None:
    _add_reading_flags(parser, how_many)
    parser.add_argument("--replace", action="store_true", help="withdraw earlier files of the same names")
    parser.add_argument("--state-date", type=_day, metavar="DATE", help="the day of a repository's state")
    _add_kind_flag(parser, "of a table whose header fits two, such as reports or book")
    rates = parser.add_mutually_exclusive_group()
    rates.add_argument(
        "--rates-in", type=_currency, metavar="CURRENCY", help="a table of rates prices each currency in this one"
    )
    rates.add_argument(
        "--rates-per", type=_currency, metavar="CURRENCY", help="it gives how much of each currency 1 of this buys"
    )


def _add_build_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--as-of", type=_day, metavar="DATE", help="a Tokyo date (default: the latest in the data)")
    parser.add_argument("--known-at", type=_moment, metavar="TIMESTAMP", help="ignore what was reported after this")
    parser.add_argument("--full-refresh", action="store_true", help="rebuild everything from raw")
    parser.add_argument("--engine", choices=["duckdb", "spark"], default="duckdb", help="spark is an optional extra")
    parser.add_argument("--master", metavar="URL", help="the Spark cluster (default: a local session)")


def build_parser() -> argparse.ArgumentParser:
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument(
        "--workspace", metavar="DIR", default=argparse.SUPPRESS, help="default: $DAICHO_WORKSPACE, else ./workspace"
    )
    shared.add_argument("--lang", choices=LANGUAGES, default=argparse.SUPPRESS, help="default: the setting language")
    parser = argparse.ArgumentParser(
        prog="daicho",
        parents=[shared],
        description="A dbt warehouse on DuckDB for regulatory trade data.",
        epilog="Exit status: 0 done, 1 quality gate failed, 2 bad usage or a file refused, 3 anything else.",
    )
    parser.add_argument("--version", action="version", version=f"daicho {__version__}")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return subparsers.add_parser(name, parents=[shared], help=summary, description=summary)

    demo = command("demo", "Generate a synthetic market, run everything, and say where to look.")
    demo.add_argument("--trades", type=int, default=1500, help="how many trades (default: %(default)s)")
    demo.add_argument("--seed", type=int, default=1, help="the same seed gives the same market")

    load = command("load", "Land files in the workspace. Their kind is recognised from content.")
    _add_load_flags(load, "+")
    _add_build_flags(command("build", "Run dbt and publish the warehouse."))
    check = command("check", "Run the Great Expectations suites. Exit 1 if an expectation fails.")
    check.add_argument(
        "--data-docs",
        nargs="?",
        const="",
        metavar="DIR",
        help="also write GX's Data Docs (default: data_docs/ in the workspace)",
    )

    run = command("run", "Load, build, check and report.")
    _add_load_flags(run, "*")
    _add_build_flags(run)
    run.add_argument(
        "--fail-on",
        choices=["amber", "red", "new", "new-errors"],
        help="exit 1 if a metric over all entities is this bad, or if an exception is new",
    )

    report = command("report", "Write report.html, and its evidence as CSVs and a workbook.")
    report.add_argument("--entity", metavar="LEI", help="only this reporting entity, so that it can be sent to it")
    report.add_argument("--out", type=Path, metavar="DIR", help="default: report/ in the workspace")
    for parser_with_report in (run, report):
        parser_with_report.add_argument(
            "--since", type=_day, metavar="DATE", help="the first day of the period whose changes count as new"
        )
        parser_with_report.add_argument(
            "--workbook-rows",
            type=_row_count,
            metavar="N",
            help="the most on a sheet of evidence.xlsx (default: 10000)",
        )
        parser_with_report.add_argument(
            "--all-tables", action="store_true", help=tr("add the statistics and the UTI steps to one firm's report")
        )

    exceptions = command("exceptions", "List what is open, new and mended, or write one group's pack for a regulator.")
    exceptions.add_argument("id", nargs="?", metavar="ID", help="a group or an exception, or the start of its id")
    exceptions.add_argument("--status", choices=["open", "new", "mended", "closed", "waived"], help="only these")
    exceptions.add_argument("--since", type=_day, metavar="DATE", help="for new and mended (default: the last 7 days)")
    exceptions.add_argument("--entity", metavar="LEI", help="only this reporting entity")
    exceptions.add_argument(
        "--by", metavar="COLUMN", help="group by owner, product or a column of your own, not by cause"
    )
    exceptions.add_argument("--limit", type=_row_count, metavar="N", help="the most rows in each list")
    exceptions.add_argument(
        "--format", choices=["table", "csv", "json"], default="table", help="csv and json list each exception"
    )
    exceptions.add_argument(
        "--pack",
        nargs="?",
        const="",
        metavar="DIR",
        help="write the group's pack (default: export/ID in the workspace)",
    )

    sql = command("sql", "Run a read-only query.")
    sql.add_argument("query")
    sql.add_argument("--format", choices=["table", "csv", "json"], default="table")

    validate = command(
        "validate", "Say what would happen if these files were sent. Exit 1 on an error. Stores nothing."
    )
    _add_reading_flags(validate, "+")
    _add_kind_flag(validate, "of a table whose header fits two")
    validate.add_argument(
        "--xsd",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="also check XML against this schema; may be repeated",
    )
    validate.add_argument(
        "--received-at",
        type=_moment,
        metavar="TIMESTAMP",
        help="when the repository will get them (default: now, and the time of a report gives only a warning)",
    )
    validate.add_argument("--format", choices=["table", "csv", "json"], default="table")

    mapping = command("mapping", "Draft a mapping of your own headers and codes from a sample table, or try one.")
    mapping.add_argument("sample", type=Path, metavar="FILE")
    mapping.add_argument("--name", help="of the file in the workspace's mappings/ (default: the sample's)")
    mapping.add_argument("--sql", action="store_true", help="draft a select, which can join, group and convert")
    _add_spelling_flags(mapping)
    for parser_with_preview in (load, mapping):
        parser_with_preview.add_argument(
            "--preview", action="store_true", help="only show what the file would load as, and what would be left out"
        )
    _add_kind_flag(mapping, "what the table holds, such as states, replies or book (default: reports)")

    command("explain", "Tell the story of one trade or collateral portfolio.").add_argument("trade_id")
    command("verify", "Check every raw file and the warehouse for damage. Exit 1 if there is any.")
    command("unload", "Withdraw a file loaded by mistake.").add_argument("file", help="its name or load id")

    exports = command(
        "export", "Write reports to send, corrections, compression proposals or JGB notices."
    ).add_subparsers(dest="kind", required=True, metavar="KIND")
    compression = exports.add_parser("compression", parents=[shared], help="The proposals as TERM and NEWT reports.")
    compression.add_argument("--out", type=Path, metavar="FILE", help="default: standard output")
    compression.add_argument(
        "--event-per-group", action="store_true", help="one event identifier for each group, not for the run"
    )

    for name, which_date in (("netting", "settlement"), ("execution", "trade")):
        notice = exports.add_parser(
            f"{name}-notice", parents=[shared], help=f"JSDA {name} notices, in files by counterparty and day."
        )
        notice.add_argument("--out", type=Path, metavar="DIR", help="default: export/ in the workspace")
        notice.add_argument("--date", type=_day, help=f"only this {which_date} date")
        notice.add_argument("--counterparty", help="only this counterparty")
        notice.add_argument("--format", choices=["csv", "xls"], default="csv")
        notice.add_argument("--header", action="store_true", help="start with a row of field names")

    for name, rows in (("auth030", "trades and valuations"), ("auth108", "margins")):
        summary = f"The {rows} of report tables as ISO 20022 messages to send."
        messages = exports.add_parser(name, parents=[shared], help=summary, description=summary)
        _add_reading_flags(messages, "+")
        messages.add_argument("--out", type=Path, metavar="DIR", help="or FILE.xml (default: export/ in the workspace)")
        messages.add_argument(
            "--repository", choices=["DDRJ", "any"], help="follow its rules for files (default: the setting repository)"
        )
        messages.add_argument(
            "--sender",
            type=_party_id,
            metavar="ID",
            help="in the header (default: the submitter's LEI); for DDRJ, the o-code",
        )
        messages.add_argument("--receiver", type=_party_id, metavar="ID", help="in the header (default: NOTPROVIDED)")

    summary = "Drafts of the reports that would bring the repository into line with the book."
    corrections = exports.add_parser("corrections", parents=[shared], help=summary, description=summary)
    corrections.add_argument("--out", type=Path, metavar="FILE", help="default: standard output")
    corrections.add_argument("--to-do", type=Path, metavar="FILE", help="also write what was not drafted, and why")
    corrections.add_argument(
        "--reported-at", type=_moment, metavar="TIMESTAMP", help="their reporting time (default: now)"
    )

    uti = command("uti", "Make or check a UTI.").add_subparsers(dest="action", required=True, metavar="ACTION")
    uti.add_parser("new", parents=[shared], help="Make a UTI for its generator's LEI.").add_argument("lei")
    uti.add_parser("check", parents=[shared], help="Exit 1, with the reason, if it is not a UTI.").add_argument("uti")

    config = command("config", "Show or change the workspace's settings.")
    config.add_argument("name", nargs="?")
    config.add_argument("value", nargs="?")
    config.add_argument("--reset", action="store_true", help="return the setting to its default")
    return parser
