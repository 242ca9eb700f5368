"""The commands and their flags."""

import argparse
from datetime import UTC, date, datetime
from pathlib import Path

from daicho import __version__
from daicho.cli.parser import Parser
from daicho.language import LANGUAGES, tr
from daicho.project import seed


def _day(text: str) -> str:
    try:
        day = datetime.strptime(text, "%Y/%m/%d").date() if "/" in text else date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(tr("{text!r} is not a date; write it as 2026-03-04", text=text)) from None
    if not 2000 <= day.year <= 2099:
        raise argparse.ArgumentTypeError(
            tr("{text} is outside the bank calendar, which runs from 2000 to 2099", text=text)
        )
    return day.isoformat()


def _moment(text: str) -> str:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        moment = None
    if moment is None or moment.tzinfo is None:
        raise argparse.ArgumentTypeError(
            tr("{text!r} is not a time with a zone; write it as 2026-03-04T15:00:00Z", text=text)
        )
    return moment.astimezone(UTC).replace(tzinfo=None).isoformat(" ")


def _day_or_moment(text: str) -> str:
    return _moment(text) if ":" in text else f"{_day(text)} 14:59:59"


def _encoding(text: str) -> str:
    from daicho.ingest.readers.encodings import codec_named

    try:
        return codec_named(text)
    except LookupError:
        raise argparse.ArgumentTypeError(
            tr("{text!r} is not an encoding; try cp932, gb18030 or cp1252", text=text)
        ) from None


def _zone(text: str) -> str:
    from daicho.ingest.readers.tables.times import zone_named

    try:
        zone_named(text)
    except (ValueError, KeyError, OSError):
        raise argparse.ArgumentTypeError(
            tr("{text!r} is not a time zone; try Asia/Tokyo, UTC or +09:00", text=text)
        ) from None
    return text


def _currency(text: str) -> str:
    from daicho.rulebook.catalogue import code_lists

    if text.upper() not in code_lists()["currency"]:
        raise argparse.ArgumentTypeError(tr("{text!r} is not an ISO 4217 currency; try JPY", text=text))
    return text.upper()


def _party_id(text: str) -> str:
    if not 0 < len(text) <= 35 or not text.isprintable():
        raise argparse.ArgumentTypeError(tr("{text!r} is not an identifier of 1 to 35 characters", text=text))
    return text


def _row_count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 0 < int(text) < 2**20):
        raise argparse.ArgumentTypeError(
            tr("{text!r} is not a number of rows from 1 to {most}", text=text, most=2**20 - 1)
        )
    return int(text)


def _add_reading_flags(parser: argparse.ArgumentParser, how_many: str) -> None:
    parser.add_argument("paths", nargs=how_many, type=Path, metavar="PATH", help=tr("a file, a folder or an archive"))
    _add_spelling_flags(parser)


def _add_spelling_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--mapping", metavar="NAME", help=tr("read tables by this one of the workspace's mappings"))
    parser.add_argument("--encoding", type=_encoding, help=tr("of text files, where it cannot be told"))
    parser.add_argument("--timezone", type=_zone, help=tr("of timestamps that have none, such as Asia/Tokyo"))
    parser.add_argument("--date-order", choices=["dmy", "mdy"], help=tr("of dates such as 03/04/2026"))
    parser.add_argument("--decimal", choices=["dot", "comma"], help=tr("the decimal mark of numbers such as 1,234"))


def _add_kind_flag(parser: argparse.ArgumentParser, meaning: str) -> None:
    parser.add_argument("--kind", choices=[row["kind"] for row in seed("input_kinds")], metavar="KIND", help=meaning)


def _add_load_flags(parser: argparse.ArgumentParser, how_many: str) -> None:
    _add_reading_flags(parser, how_many)
    parser.add_argument("--replace", action="store_true", help=tr("withdraw earlier files of the same names"))
    parser.add_argument("--state-date", type=_day, metavar="DATE", help=tr("the day of a repository's state"))
    _add_kind_flag(parser, tr("of a table whose header fits two, such as reports or book"))
    rates = parser.add_mutually_exclusive_group()
    rates.add_argument(
        "--rates-in", type=_currency, metavar="CURRENCY", help=tr("a table of rates prices each currency in this one")
    )
    rates.add_argument(
        "--rates-per", type=_currency, metavar="CURRENCY", help=tr("it gives how much of each currency 1 of this buys")
    )


def _add_build_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--as-of", type=_day, metavar="DATE", help=tr("a Tokyo date (default: the latest in the data)"))
    parser.add_argument(
        "--known-at", type=_moment, metavar="TIMESTAMP", help=tr("ignore what was reported or recorded after this")
    )
    parser.add_argument("--full-refresh", action="store_true", help=tr("rebuild everything from raw"))
    parser.add_argument(
        "--engine", choices=["duckdb", "spark"], default="duckdb", help=tr("spark is an optional extra")
    )
    parser.add_argument("--master", metavar="URL", help=tr("the Spark cluster (default: a local session)"))


def build_parser() -> argparse.ArgumentParser:
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument(
        "--workspace", metavar="DIR", default=argparse.SUPPRESS, help=tr("default: $DAICHO_WORKSPACE, else ./workspace")
    )
    shared.add_argument(
        "--lang",
        choices=LANGUAGES,
        default=argparse.SUPPRESS,
        help=tr("en for English, ja for 日本語 (default: the setting language)"),
    )
    parser: argparse.ArgumentParser = Parser(
        prog="daicho",
        parents=[shared],
        description=tr("A dbt warehouse on DuckDB for regulatory trade data."),
        epilog=tr("Exit status: 0 done, 1 quality gate failed, 2 bad usage or a file refused, 3 anything else."),
    )
    parser.add_argument(
        "--version",
        action="version",
        version=f"daicho {__version__}",
        help=tr("show program's version number and exit"),
    )
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return subparsers.add_parser(name, parents=[shared], help=summary, description=summary)

    demo = command("demo", tr("Generate a synthetic market, run everything, and say where to look."))
    demo.add_argument("--trades", type=int, default=1500, help=tr("how many trades (default: %(default)s)"))
    demo.add_argument("--seed", type=int, default=1, help=tr("the same seed gives the same market"))

    load = command("load", tr("Land files in the workspace. Their kind is recognised from content."))
    _add_load_flags(load, "+")
    _add_build_flags(command("build", tr("Run dbt and publish the warehouse.")))
    check = command("check", tr("Run the Great Expectations suites. Exit 1 if an expectation fails."))
    check.add_argument(
        "--data-docs",
        nargs="?",
        const="",
        metavar="DIR",
        help=tr("also write GX's Data Docs (default: data_docs/ in the workspace)"),
    )

    run = command("run", tr("Load, build, check and report."))
    _add_load_flags(run, "*")
    _add_build_flags(run)
    run.add_argument(
        "--fail-on",
        choices=["amber", "red", "new", "new-errors"],
        help=tr("exit 1 if a metric over all entities is this bad, or if an exception is new"),
    )

    report = command("report", tr("Write report.html, and its evidence as CSVs and a workbook."))
    report.add_argument("--entity", metavar="LEI", help=tr("only this reporting entity, so that it can be sent to it"))
    report.add_argument("--out", type=Path, metavar="DIR", help=tr("default: report/ in the workspace"))
    for parser_with_report in (run, report):
        parser_with_report.add_argument(
            "--since", type=_day, metavar="DATE", help=tr("the first day of the period whose changes count as new")
        )
        parser_with_report.add_argument(
            "--workbook-rows",
            type=_row_count,
            metavar="N",
            help=tr("the most on a sheet of evidence.xlsx (default: 10000)"),
        )
        parser_with_report.add_argument(
            "--all-tables", action="store_true", help=tr("add the statistics and the UTI steps to one firm's report")
        )

    exceptions = command(
        "exceptions", tr("List what is open, new and mended, or write one group's pack for a regulator.")
    )
    exceptions.add_argument("id", nargs="?", metavar="ID", help=tr("a group or an exception, or the start of its id"))
    exceptions.add_argument("--status", choices=["open", "new", "mended", "closed", "waived"], help=tr("only these"))
    exceptions.add_argument(
        "--since", type=_day, metavar="DATE", help=tr("for new and mended (default: the last 7 days)")
    )
    exceptions.add_argument("--entity", metavar="LEI", help=tr("only this reporting entity"))
    exceptions.add_argument(
        "--by", metavar="COLUMN", help=tr("group by owner, product or a column of your own, not by cause")
    )
    exceptions.add_argument("--limit", type=_row_count, metavar="N", help=tr("the most rows in each list"))
    exceptions.add_argument(
        "--format",
        choices=["table", "csv", "json", "xlsx"],
        default="table",
        help=tr(
            "csv and json list each exception; xlsx writes a workbook for each value of --by, to fill in and load back"
        ),
    )
    exceptions.add_argument(
        "--out",
        type=Path,
        metavar="PATH",
        help=tr("a folder for xlsx, or a file for csv or json. Excel opens that CSV rightly"),
    )
    exceptions.add_argument(
        "--pack",
        nargs="?",
        const="",
        metavar="DIR",
        help=tr("write the group's pack (default: export/ID in the workspace)"),
    )

    sql = command("sql", tr("Run a read-only query."))
    sql.add_argument("query")
    sql.add_argument("--format", choices=["table", "csv", "json"], default="table")
    sql.add_argument(
        "--out", type=Path, metavar="FILE", help=tr("a file for csv or json. Excel opens that CSV rightly")
    )

    replay = command("replay", tr("Show what was known on a past day, in a workspace of its own."))
    replay.add_argument(
        "when", type=_day_or_moment, metavar="DATE", help=tr("the end of this Tokyo day, or a time with its zone")
    )
    replay.add_argument("--as-loaded", action="store_true", help=tr("use only the files that had been loaded by then"))
    replay.add_argument("--out", type=Path, metavar="DIR", help=tr("default: replays/DATE in the workspace"))

    validate = command(
        "validate", tr("Say what would happen if these files were sent. Exit 1 on an error. Stores nothing.")
    )
    _add_reading_flags(validate, "+")
    _add_kind_flag(validate, tr("of a table whose header fits two"))
    validate.add_argument(
        "--xsd",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help=tr("also check XML against this schema; may be repeated"),
    )
    validate.add_argument(
        "--received-at",
        type=_moment,
        metavar="TIMESTAMP",
        help=tr("when the repository will get them (default: now, and the time of a report gives only a warning)"),
    )
    validate.add_argument("--format", choices=["table", "csv", "json"], default="table")

    mapping = command("mapping", tr("Draft a mapping of your own headers and codes from a sample table, or try one."))
    mapping.add_argument("sample", type=Path, metavar="FILE")
    mapping.add_argument("--name", help=tr("of the file in the workspace's mappings/ (default: the sample's)"))
    mapping.add_argument("--sql", action="store_true", help=tr("draft a select, which can join, group and convert"))
    _add_spelling_flags(mapping)
    for parser_with_preview in (load, mapping):
        parser_with_preview.add_argument(
            "--preview",
            action="store_true",
            help=tr("only show what the file would load as, and what would be left out"),
        )
    _add_kind_flag(mapping, tr("what the table holds, such as states, replies or book (default: reports)"))

    command("columns", tr("List the columns of a kind of input, or without one the kinds.")).add_argument(
        "kind", nargs="?", metavar="KIND"
    )
    command("explain", tr("Tell the story of one trade or collateral portfolio.")).add_argument("trade_id")
    command("verify", tr("Check every raw file and the warehouse for damage. Exit 1 if there is any."))
    command("unload", tr("Withdraw a file loaded by mistake.")).add_argument("file", help=tr("its name or load id"))

    exports = command(
        "export", tr("Write reports to send, corrections, compression proposals or JGB notices.")
    ).add_subparsers(dest="kind", required=True, metavar="KIND")
    compression = exports.add_parser(
        "compression", parents=[shared], help=tr("The proposals as TERM and NEWT reports.")
    )
    compression.add_argument("--out", type=Path, metavar="FILE", help=tr("default: standard output"))
    compression.add_argument(
        "--event-per-group", action="store_true", help=tr("one event identifier for each group, not for the run")
    )

    for name, summary, which_date in (
        ("netting", tr("JSDA netting notices, in files by counterparty and day."), tr("only this settlement date")),
        ("execution", tr("JSDA execution notices, in files by counterparty and day."), tr("only this trade date")),
    ):
        notice = exports.add_parser(f"{name}-notice", parents=[shared], help=summary)
        notice.add_argument("--out", type=Path, metavar="DIR", help=tr("default: export/ in the workspace"))
        notice.add_argument("--date", type=_day, help=which_date)
        notice.add_argument("--counterparty", help=tr("only this counterparty"))
        notice.add_argument("--format", choices=["csv", "xls"], default="csv")
        notice.add_argument("--header", action="store_true", help=tr("start with a row of field names"))
        notice.add_argument("--again", action="store_true", help=tr("copy the files written before, and nothing new"))

    for name, summary in (
        ("auth030", tr("The trades and valuations of report tables as ISO 20022 messages to send.")),
        ("auth108", tr("The margins of report tables as ISO 20022 messages to send.")),
    ):
        messages = exports.add_parser(name, parents=[shared], help=summary, description=summary)
        _add_reading_flags(messages, "+")
        messages.add_argument(
            "--out", type=Path, metavar="DIR", help=tr("or FILE.xml (default: export/ in the workspace)")
        )
        messages.add_argument(
            "--repository",
            choices=["DDRJ", "any"],
            help=tr("follow its rules for files (default: the setting repository)"),
        )
        messages.add_argument(
            "--sender",
            type=_party_id,
            metavar="ID",
            help=tr("in the header (default: the submitter's LEI); for DDRJ, the o-code"),
        )
        messages.add_argument(
            "--receiver", type=_party_id, metavar="ID", help=tr("in the header (default: NOTPROVIDED)")
        )

    summary = tr("Drafts of the reports that would bring the repository into line with the book.")
    corrections = exports.add_parser("corrections", parents=[shared], help=summary, description=summary)
    corrections.add_argument("--out", type=Path, metavar="FILE", help=tr("default: standard output"))
    corrections.add_argument("--to-do", type=Path, metavar="FILE", help=tr("also write what was not drafted, and why"))
    corrections.add_argument(
        "--reported-at", type=_moment, metavar="TIMESTAMP", help=tr("their reporting time (default: now)")
    )

    uti = command("uti", tr("Make or check a UTI.")).add_subparsers(dest="action", required=True, metavar="ACTION")
    uti.add_parser("new", parents=[shared], help=tr("Make a UTI for its generator's LEI.")).add_argument("lei")
    uti.add_parser("check", parents=[shared], help=tr("Exit 1, with the reason, if it is not a UTI.")).add_argument(
        "uti"
    )

    config = command("config", tr("Show or change the workspace's settings."))
    config.add_argument("name", nargs="?")
    config.add_argument("value", nargs="?")
    config.add_argument("--reset", action="store_true", help=tr("return the setting to its default"))
    return parser
