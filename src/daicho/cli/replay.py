"""`daicho replay`: what was known at a past time, built in a workspace of its own."""

from argparse import Namespace
from datetime import UTC, datetime, timedelta

from daicho import language
from daicho.build import build
from daicho.cli.hints import print_commands
from daicho.errors import UsageError
from daicho.language import ngettext, tr
from daicho.outputs import summary
from daicho.outputs.report import write_report
from daicho.progress import say
from daicho.workspace import Workspace, past

_TOKYO = timedelta(hours=9)


def run_replay(workspace: Workspace, arguments: Namespace) -> int:
    moment = datetime.fromisoformat(arguments.when)
    in_tokyo = moment + _TOKYO
    if in_tokyo.date() > (datetime.now(UTC) + _TOKYO).date():
        raise UsageError(tr("{day} has not come yet. A replay is of today or an earlier day.", day=in_tokyo.date()))
    name = f"{in_tokyo:%Y-%m-%d}" if f"{in_tokyo:%H%M%S}" == "235959" else f"{in_tokyo:%Y-%m-%dT%H%M%S}"
    folder = arguments.out or workspace.root / "replays" / (name + "-as-loaded" * arguments.as_loaded)
    then = Workspace(folder.expanduser().absolute())
    with past.copied(workspace, then, moment, arguments.as_loaded) as choice:
        build(then, f"{in_tokyo:%Y-%m-%d}", arguments.when)
        summary.print_build(then, summary.build_facts(then))
        print(tr("Wrote {path}", path=write_report(then, None, language.current(), None)))
    if choice.restored:
        say(
            ngettext(
                "{count:,} file that has been withdrawn since then counts here.",
                "{count:,} files that have been withdrawn since then count here.",
                len(choice.restored),
            )
        )
    if later := sum(not past.was_loaded(load, moment) for load in choice.kept):
        say(
            ngettext(
                "{count:,} file was loaded later. Its dated rows count up to then. --as-loaded leaves it out.",
                "{count:,} files were loaded later. Their dated rows count up to then. --as-loaded leaves them out.",
                later,
            )
        )
    print(tr("The live warehouse is unchanged. The rules and settings are today's. To look further:"))
    print_commands(then, ["exceptions", "explain TRADE_ID"])
    return 0
