"""Puts JSDA's notices into a folder under the next branch numbers, and records them. It never overwrites a file."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import TypeVar

import duckdb

from daicho.checks.expectations.results import built_landings
from daicho.errors import UsageError
from daicho.language import ngettext, tr
from daicho.outputs.exports import sent_notices
from daicho.outputs.exports.delivery import all_or_none
from daicho.outputs.exports.notice_files import MOST_LINES, Form, content_of, read_back
from daicho.outputs.exports.sent_notices import CANCELLATION, Notice
from daicho.progress import say
from daicho.workspace import Workspace, ledger
from daicho.workspace.warehouse import Row

_Key = TypeVar("_Key")
_WORDS = {"outright": "baibai", "gensaki": "gensaki", "repo": "repo", "netting": ""}


@dataclass(frozen=True)
class Request:
    folder: Path
    day: str | None
    counterparty: str | None
    form: Form

    def covers(self, line: Row) -> bool:
        return self.day in (None, line["notice_date"]) and self.counterparty in (None, line["counterparty"])

    def covered(self, notices: Sequence[Notice]) -> list[Notice]:
        return [notice for notice in notices if any(map(self.covers, notice.lines))]


def warn_if_unbuilt(workspace: Workspace, connection: duckdb.DuckDBPyConnection) -> None:
    """A trade that was cancelled after the last build would still be notified."""
    built = built_landings(connection)
    if late := [
        load for load in ledger.inputs(workspace) if load.kind.startswith("jgb_") and load.load_id not in built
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


def grouped(lines: Iterable[Row], key: Callable[[Row], _Key]) -> dict[_Key, list[Row]]:
    groups = defaultdict(list)
    for line in lines:
        groups[key(line)].append(line)
    return dict(groups)


def packed(groups: Iterable[list[Row]]) -> list[list[Row]]:
    """Fills one file after another. A group is divided only if no file can hold it."""
    files: list[list[Row]] = []
    for group in groups:
        if not files or len(files[-1]) + len(group) > MOST_LINES:
            files.append([])
        files[-1] += group
    return [file[first : first + MOST_LINES] for file in files for first in range(0, len(file), MOST_LINES)]


def deliver(workspace: Workspace, request: Request, files: Sequence[list[Row]], earlier: Sequence[Notice]) -> None:
    """Writes a file for each list of lines. With none, it copies the earlier files if they are wanted in a new form."""
    own = request.covered(earlier)
    if files:
        _send(workspace, request.folder, _named(request, files, earlier))
    elif request.form not in {notice.form for notice in own}:
        copy_again(workspace, request, own)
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


def copy_again(workspace: Workspace, request: Request, earlier: Sequence[Notice]) -> None:
    """Writes the earlier files that the request covers in its form, and records nothing."""
    if not (notices := request.covered(earlier)):
        raise UsageError(tr("No such notice has been written, so there is nothing to copy."))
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
