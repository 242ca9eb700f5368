"""`daicho verify`: reads all that a workspace stores, and says what is damaged."""

import duckdb

from daicho.errors import UsageError
from daicho.language import ngettext, tr, translated
from daicho.outputs.text import printable
from daicho.progress import say
from daicho.workspace import Workspace, ledger, record, soundness, warehouse


def verify(workspace: Workspace) -> bool:
    """Prints each fault, and gives whether the record and the warehouse are sound. The caller holds the workspace's lock."""
    unchecked = sum(not load.raw_sha256 for load in ledger.current(workspace))
    loads = ledger.refresh_index(workspace)
    if not loads and not ledger.withdrawn(workspace):
        raise UsageError(tr("Nothing has been loaded into {path}, so there is nothing to verify.", path=workspace.root))
    faults = record.faults(workspace, loads)
    for line in faults:
        print(printable(line))
    print(
        ngettext(
            "{sound:,} of {count:,} raw file sound.",
            "{sound:,} of {count:,} raw files sound.",
            len(loads),
            sound=len(loads) - len(faults),
        ),
        *[translated(record.ADVICE)] * bool(faults),
    )
    if unchecked:
        say(
            ngettext(
                "{count:,} file had no checksum until now, so earlier damage to them cannot be seen.",
                "{count:,} files had no checksum until now, so earlier damage to them cannot be seen.",
                unchecked,
            )
        )
    for line in record.withdrawn_faults(workspace):
        say(tr("{fault}. No result depends on them.", fault=printable(line)))
    return _verify_warehouse(workspace) and not faults


def _verify_warehouse(workspace: Workspace) -> bool:
    if not workspace.latest.exists():
        return True
    is_as_published = soundness.is_as_published(workspace)
    try:
        with warehouse.open_read_only(workspace.latest) as connection:
            is_sound = is_as_published or soundness.can_be_read(connection)
    except duckdb.Error as error:
        if warehouse.is_locked(error):
            say(tr("The warehouse is open for writing, and was not verified."))
            return True
        is_sound = False
    print(
        tr("The warehouse is sound.")
        if is_sound
        else tr("The warehouse is damaged. daicho build makes it again from raw.")
    )
    return is_sound
