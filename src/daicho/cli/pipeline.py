"""The steps of a run, each with its closing summary. The caller holds the workspace's lock."""

from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from daicho import __version__, language
from daicho.build import build
from daicho.build.dbt_runner import OnModel
from daicho.checks.expectations.beside import Checker
from daicho.checks.expectations.results import CheckResult
from daicho.cli.loading import load_step
from daicho.errors import UnpublishedError, UsageError
from daicho.language import ngettext, tr
from daicho.outputs import summary
from daicho.outputs.exceptions.news import note_open
from daicho.outputs.report import write_report
from daicho.outputs.text import as_json, printable
from daicho.progress import say
from daicho.workspace import Workspace, publishing
from daicho.workspace.warehouse import Row


def build_step(workspace: Workspace, arguments: Namespace, on_model: OnModel | None = None) -> Row:
    if arguments.master and arguments.engine != "spark":
        raise UsageError(tr("--master goes with --engine spark."))
    master = (arguments.master or "local[*]") if arguments.engine == "spark" else ""
    with suppress(UnpublishedError):  # the other steps read it where it waits, and the command ends by insisting
        if not build(
            workspace, arguments.as_of or "", arguments.known_at or "", arguments.full_refresh, master, on_model
        ):
            say(tr("Nothing has changed since the last build."))
    facts = summary.build_facts(workspace)
    summary.print_build(workspace, facts)
    return facts


def check_step(workspace: Workspace, examples: bool, data_docs: Path | None = None) -> CheckResult:
    from daicho.checks.expectations.check import check

    result = check(workspace, data_docs)
    summary.print_check(result, examples)
    if data_docs and result.outcomes:
        print(tr("Wrote {path}", path=data_docs / "index.html"))
    return result


def run_all(workspace: Workspace, arguments: Namespace, lists_files: bool = True) -> int:
    """Loads, builds, checks and reports. It always writes run_summary.json, so that a scheduler never reads an old one."""
    path = workspace.root / "run_summary.json"
    path.unlink(missing_ok=True)
    record: Row = {"version": __version__, "exit_status": 3}
    try:
        _run_steps(workspace, arguments, record, lists_files)
    except (Exception, KeyboardInterrupt) as error:
        cause = "interrupted" if isinstance(error, KeyboardInterrupt) else str(error)
        record |= {"exit_status": getattr(error, "exit_status", 3), "error": cause}
        raise
    finally:
        workspace.write_text(path, as_json(record) + "\n")
    return int(record["exit_status"])


def _run_steps(workspace: Workspace, arguments: Namespace, record: Row, lists_files: bool) -> None:
    loaded = load_step(workspace, arguments, lists_files)
    record["files"] = {
        "loaded": dict(loaded.files),
        "already_loaded": loaded.already_loaded,
        "refused": loaded.refused,
    }
    with Checker(workspace, has_news=bool(loaded.loaded)) as checker:
        record |= build_step(workspace, arguments, checker.on_model)
        checker.start()

        def finish_check() -> None:
            checker.wait()
            checked = check_step(workspace, examples=False)
            record["expectations"] = {"run": len(checked.outcomes), "failed": len(checked.failures)}

        record["report"] = str(
            write_report(
                workspace,
                None,
                language.current(),
                None,
                arguments.since,
                arguments.workbook_rows,
                finish_check,
                arguments.all_tables,
            )
        )
    record["verdict"] = summary.verdict_of(record["metrics"])
    print(tr("Wrote {path}", path=record["report"]))

    new = note_open(workspace, arguments.since)
    record["new_exceptions"] = {"count": sum(group["exceptions"] for group in new), "groups": new[:100]}
    if failing := _failing(arguments.fail_on, record["metrics"], new):
        say(
            tr(
                "The quality gate (--fail-on {level}) failed on {failing}.",
                level=arguments.fail_on,
                failing=printable(failing),
            )
        )
    publishing.insist(workspace)
    record["exit_status"] = 2 if loaded.refused else 1 if failing else 0


def _failing(level: str | None, metrics: list[Row], new_groups: list[Row]) -> str:
    if level in ("new", "new-errors"):
        groups = [group for group in new_groups if level == "new" or group["severity"] == "error"]
        named = [
            tr(
                "{count:,} in {group} ({title})",
                count=group["exceptions"],
                group=group["group_id"],
                title=group["title_ja" if language.current() == "ja" else "title"],
            )
            for group in groups
        ]
        return ", ".join(named[:5]) + ngettext(
            " and {count:,} more group", " and {count:,} more groups", len(named) - 5
        ) * (len(named) > 5)
    stopping = {"amber": ("AMBER", "RED"), "red": ("RED",)}.get(level or "", ())
    return ", ".join(metric["metric_id"] for metric in metrics if metric["gate_status"] in stopping)
