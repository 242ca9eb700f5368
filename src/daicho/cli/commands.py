"""One function for each command. Each imports what it needs, so that the quick commands start quickly."""

import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from daicho import language
from daicho.errors import UsageError
from daicho.language import pgettext, tr
from daicho.progress import say
from daicho.workspace import Workspace

_GATE_FAILED, _FILE_REFUSED = 1, 2


def load(workspace: Workspace, arguments: Namespace) -> int:
    if getattr(arguments, "preview", False):
        return _preview(workspace, arguments.paths, arguments)
    from daicho.cli.loading import load_step

    with workspace.writing():
        return _FILE_REFUSED if load_step(workspace, arguments).refused else 0


def _preview(workspace: Workspace, paths: list[Path], arguments: Namespace) -> int:
    from daicho.ingest.preview import preview
    from daicho.ingest.readers.reading import ReadOptions

    return 0 if preview(workspace, paths, ReadOptions.of(arguments)) else _FILE_REFUSED


def unload(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.ingest.load import unload as withdraw

    with workspace.writing():
        withdraw(workspace, arguments.file)
    return 0


def verify(workspace: Workspace, _: Namespace) -> int:
    from daicho.checks.verify import verify as verify_all

    with workspace.writing():
        return 0 if verify_all(workspace) else _GATE_FAILED


def build(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.cli.pipeline import build_step
    from daicho.workspace import publishing

    with workspace.writing():
        build_step(workspace, arguments)
        publishing.insist(workspace)
    return 0


def check(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.cli.pipeline import check_step

    folder = arguments.data_docs
    if folder is not None:
        folder = Path(folder).expanduser().absolute() if folder else workspace.root / "data_docs"
        if folder.exists() and not folder.is_dir():
            raise UsageError(tr("{path} is a file. --data-docs takes a folder.", path=folder))
    with workspace.writing():
        return _GATE_FAILED if check_step(workspace, examples=True, data_docs=folder).failures else 0


def report(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.outputs.report import write_report

    with workspace.writing():
        print(
            write_report(
                workspace,
                arguments.entity,
                language.current(),
                arguments.out,
                arguments.since,
                arguments.workbook_rows,
                has_all_tables=arguments.all_tables,
            )
        )
    return 0


def exceptions(workspace: Workspace, arguments: Namespace) -> int:
    if arguments.pack is None:
        from daicho.outputs.exceptions.listing import Request, list_exceptions

        filters = arguments.id, arguments.status, arguments.since, arguments.entity
        list_exceptions(
            workspace,
            Request(*filters, arguments.by, arguments.limit, arguments.format, getattr(arguments, "out", None)),
        )
    elif arguments.id is None:
        raise UsageError(tr("A pack is for one group. Give its id first, as in daicho exceptions G-1A2B3C4D5E --pack."))
    else:
        from daicho.outputs.report.pack import write_pack

        folder = Path(arguments.pack) if arguments.pack else getattr(arguments, "out", None)
        print(write_pack(workspace, arguments.id, language.current(), folder))
    return 0


def run(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.cli.pipeline import run_all

    with workspace.writing():
        return run_all(workspace, arguments)


def replay(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.cli.replay import run_replay

    return run_replay(workspace, arguments)


def demo(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.cli.demo import run_demo

    with workspace.writing():
        return run_demo(workspace, arguments.trades, arguments.seed)


def sql(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.outputs.query import run_query

    run_query(workspace, arguments.query, arguments.format, getattr(arguments, "out", None))
    return 0


def explain(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.outputs.explain import explain_trade

    explain_trade(workspace, arguments.trade_id)
    return 0


def validate(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.checks.validation.display import lines
    from daicho.checks.validation.judge import FIELDS, judge
    from daicho.ingest.readers.reading import ReadOptions
    from daicho.outputs.text import WRITERS

    options = ReadOptions.of(arguments)
    outcome = judge(
        workspace,
        arguments.paths,
        options,
        arguments.xsd,
        language.current(),
        arguments.received_at,
        finds_suspects=True,
    )
    if arguments.format != "table":
        WRITERS[arguments.format](FIELDS, [[row[name] for name in FIELDS] for row in outcome.findings], sys.stdout)
    elif outcome.files:
        print(*lines(outcome), sep="\n")
    return _FILE_REFUSED if outcome.is_any_refused else _GATE_FAILED if outcome.has_errors else 0


def mapping(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.ingest.mapping_draft import draft_mapping
    from daicho.ingest.readers.reading import ReadOptions

    if getattr(arguments, "preview", False):
        arguments.mapping = arguments.mapping or arguments.name
        return _preview(workspace, [arguments.sample], arguments)
    with workspace.writing():
        draft_mapping(
            workspace, arguments.sample, arguments.name, ReadOptions.of(arguments), getattr(arguments, "sql", False)
        )
    return 0


def export(workspace: Workspace, arguments: Namespace) -> int:
    if arguments.kind == "compression":
        from daicho.outputs.exports.compression import export_compression

        export_compression(workspace, arguments.out, arguments.event_per_group)
    elif arguments.kind == "corrections":
        from daicho.outputs.exports.corrections import export_corrections

        export_corrections(workspace, arguments.out, arguments.to_do, arguments.reported_at)
    elif arguments.kind in ("auth030", "auth108"):
        from daicho.ingest.readers.reading import ReadOptions
        from daicho.outputs.exports.iso20022 import export_messages

        options = replace(ReadOptions.of(arguments), kind="reports")
        header = arguments.sender, arguments.receiver, arguments.repository
        export_messages(workspace, arguments.kind, arguments.paths, options, arguments.out, *header)
    else:
        from daicho.outputs.exports.execution_notice import export_execution_notices
        from daicho.outputs.exports.netting_notice import export_netting_notices

        export_notices = export_netting_notices if arguments.kind == "netting-notice" else export_execution_notices
        export_notices(
            workspace,
            arguments.out,
            arguments.date,
            arguments.counterparty,
            arguments.format,
            arguments.header,
            arguments.again,
        )
    return 0


def uti(_: Workspace, arguments: Namespace) -> int:
    from daicho.rulebook.uti import fault_in, new_uti

    if arguments.action == "new":
        print(new_uti(arguments.lei))
        return 0
    fault = fault_in(arguments.uti)
    print(
        tr("Not a UTI: {fault}.", fault=fault)
        if fault
        else tr("A well-formed UTI, generated by {lei}.", lei=arguments.uti[:20])
    )
    return _GATE_FAILED if fault else 0


def columns(_: Workspace, arguments: Namespace) -> int:
    from daicho.ingest.readers.kinds import described_columns
    from daicho.outputs.text import write_table
    from daicho.project import seed

    tables = {row["kind"]: row for row in seed("input_kinds") if row["is_plain_table"] == "true"}
    if not arguments.kind:
        write_table(("kind", tr("meaning")), [(name, row["description"]) for name, row in tables.items()], sys.stdout)
        return 0
    if arguments.kind not in tables:
        raise UsageError(tr("{kind!r} is no kind of table. daicho columns lists them.", kind=arguments.kind))
    rows = [
        (name, tr("yes") * is_required, f"{meaning} ({value})")
        for name, value, is_required, meaning in described_columns(arguments.kind)
    ]
    write_table((pgettext("setting", "name"), tr("required"), tr("meaning")), rows, sys.stdout)
    if tables[arguments.kind]["has_elements"] == "true":
        say(tr("It also takes the data elements, which marts.dim_elements lists."))
    return 0


def config(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.outputs.text import write_table
    from daicho.workspace import settings

    if arguments.reset and (not arguments.name or arguments.value):
        raise UsageError(tr("--reset takes the name of a setting, and no value."))
    if arguments.reset or arguments.value is not None:
        with workspace.writing():
            settings.change(workspace, arguments.name, arguments.value)
        if arguments.name != "language":
            say(tr("Run daicho build to apply it."))
    if arguments.name:
        print(settings.value_of(workspace, arguments.name))
    else:
        overrides = settings.overrides(workspace)
        rows = [
            (name, overrides.get(name, s.default), s.default, s.description) for name, s in settings.known().items()
        ]
        write_table(
            (pgettext("setting", "name"), pgettext("setting", "value"), tr("default"), tr("meaning")), rows, sys.stdout
        )
    return 0
