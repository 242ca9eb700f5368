"""Puts JSDA's notices into a folder under the next branch numbers, and records them. It never overwrites a file."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import duckdb

from daicho.errors import UsageError
from daicho.language import ngettext, tr
from daicho.outputs.exports import sent_notices
from daicho.outputs.exports.delivery import all_or_none
from daicho.outputs.exports.notice_files import Form, content_of, read_back
from daicho.outputs.exports.sent_notices import CANCELLATION, Notice
from daicho.progress import say
from daicho.workspace import Workspace, ledger
from daicho.workspace.warehouse import Row

_WORDS = {"outright": "baibai", "gensaki": "gensaki", "repo": "repo", "netting": ""}


@dataclass(frozen=True)
class Request:
    folder: Path
    day: str | None
    counterparty: str | None
    form: Form
    is_again: bool

    def covers(self, line: Row) -> bool:
        return self.day in (None, line["notice_date"]) and self.counterparty in (None, line["counterparty"])


def warn_if_unbuilt(workspace: Workspace, connection: duckdb.DuckDBPyConnection) -> None:
    """A trade that was cancelled after the last build would still be notified."""
    built = connection.execute("select load_id from marts.dim_source_files where withdrawn_at is null").fetchall()
    if late := [
        load for load in ledger.inputs(workspace) if load.kind.startswith("jgb_") and (load.load_id,) not in built
    ]:
        say(
            tr(
                "Warning: {name} was loaded after the last build, and is not in these notices. Run daicho build, and export again.",
                name=late[-1].source_file,
            )
        )


def stem_of(line: Row) -> str:
    """JSDA's name for the file that a line belongs in, up to the branch number."""
    day = line["notice_date"].replace("-", "")
    return f"{line['sender_code']}{line['recipient_code']}{_WORDS[line['layout']]}{day}"


def deliver(workspace: Workspace, request: Request, files: Sequence[list[Row]], earlier: Sequence[Notice]) -> None:
    """Writes a file for each list of lines. With none, it copies the earlier files if they are wanted in a new form."""
    own = [notice for notice in earlier if any(map(request.covers, notice.lines))]
    if files and not request.is_again:
        _send(workspace, request.folder, _named(request, files, earlier))
    elif not own:
        raise UsageError(tr("No such notice has been written, so there is nothing to copy."))
    elif request.is_again or request.form not in {notice.form for notice in own}:
        _copy(workspace, request, own)
    else:
        say(
            tr(
                "Nothing is new since {name}, so nothing was written. --again copies the earlier files.",
                name=own[-1].name,
            )
        )


def _content(notice: Notice) -> bytes:
    return content_of(notice.layout, [line["cells"] for line in notice.lines], notice.form)


def _branch(name: str, stem: str) -> int | None:
    """The branch number in a file's name, if it has this stem. A day's first file needs none."""
    match = re.fullmatch(rf"{stem}(?:_([0-9]+))?(?:_cancel)?\.\w+", name, re.IGNORECASE)
    return int(match[1] or 1) if match else None


def _named(request: Request, files: Sequence[list[Row]], earlier: Sequence[Notice]) -> list[Notice]:
    present = [path.name for path in request.folder.iterdir()] if request.folder.is_dir() else []
    used: dict[str, int] = {}
    for notice in earlier:
        stem = stem_of(notice.lines[0])
        used[stem] = _branch(notice.name, stem) or 0
    file_counts, notices = Counter(stem_of(lines[0]) for lines in files), []
    for lines in files:
        stem, mark = stem_of(lines[0]), "_cancel" * (lines[0]["purpose"] == CANCELLATION)
        for branch in count(used.get(stem, 0) + 1):
            number = f"_{branch:03}" * (branch > 1 or file_counts[stem] > 1)
            notice = Notice(f"{stem}{number}{mark}.{request.form.file_format}", lines, request.form)
            others = [
                name for name in present if name.lower().startswith(stem.lower()) and _branch(name, stem) == branch
            ]
            # The same file is there if an export stopped before it had made its record.
            if not others or _is_there(notice, request.folder):
                break
            say(
                tr(
                    "Warning: {path} is not in this workspace's record of notices. If it was sent, check that the "
                    "new file does not repeat its lines.",
                    path=request.folder / others[0],
                )
            )
        used[stem] = branch
        notices.append(notice)
    return notices


def _is_there(notice: Notice, folder: Path) -> bool:
    return (path := folder / notice.name).is_file() and path.read_bytes() == _content(notice)


def _stage(workspace: Workspace, staging: Path, notices: Sequence[Notice]) -> None:
    for notice in notices:
        (staging / notice.name).write_bytes(_content(notice))
        read_back(staging / notice.name, notice.layout, [line["cells"] for line in notice.lines], workspace.scratch)


def _send(workspace: Workspace, folder: Path, notices: Sequence[Notice]) -> None:
    # The files go first. A record of a file that was never written would keep its trades from being sent.
    with all_or_none(folder) as staging:
        _stage(workspace, staging, notices)
        drafts = sent_notices.draft_records(workspace, notices, staging)
    sent_notices.keep(workspace, drafts)
    for notice in notices:
        print(folder / notice.name)


def _copy(workspace: Workspace, request: Request, notices: Sequence[Notice]) -> None:
    copies = [
        Notice(f"{notice.name.rpartition('.')[0]}.{request.form.file_format}", notice.lines, request.form)
        for notice in notices
    ]
    missing = [copy for copy in copies if not _is_there(copy, request.folder)]
    if taken := [path for copy in missing if (path := request.folder / copy.name).exists()]:
        raise UsageError(tr("{path} is another file, and is never overwritten. Give another --out.", path=taken[0]))
    with all_or_none(request.folder) as staging:
        _stage(workspace, staging, missing)
    for copy in copies:
        print(request.folder / copy.name)
    say(
        ngettext(
            "This is a copy of {count:,} file that was written before. Do not send it twice.",
            "These are copies of {count:,} files that were written before. Do not send them twice.",
            len(copies),
        )
    )
