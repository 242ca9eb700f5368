"""`daicho verify`: reads all that a workspace stores, and says what is damaged."""

import duckdb

from daicho.build import soundness
from daicho.errors import UsageError
from daicho.outputs.text import printable
from daicho.progress import plural, say
from daicho.workspace import Workspace, ledger, record, warehouse


def verify(workspace: Workspace) -> bool:
    """Prints each fault, and gives whether the record and the warehouse are sound. The caller holds the workspace's lock."""
    unchecked = sum(not load.raw_sha256 for load in ledger.current(workspace))
    loads = ledger.refresh_index(workspace)
    if not loads and not ledger.withdrawn(workspace):
        raise UsageError(f"Nothing has been loaded into {workspace.root}, so there is nothing to verify.")
    faults = record.faults(workspace, loads)
    for line in faults:
        print(printable(line))
    print(f"{len(loads) - len(faults):,} of {plural(len(loads), 'raw file')} sound.", *[record.ADVICE] * bool(faults))
    if unchecked:
        say(f"{plural(unchecked, 'file')} had no checksum until now, so earlier damage to them cannot be seen.")
    for line in record.withdrawn_faults(workspace):
        say(f"{printable(line)}. No result depends on them.")
    return _verify_warehouse(workspace) and not faults


def _verify_warehouse(workspace: Workspace) -> bool:
    if not workspace.warehouse.exists():
        return True
    is_as_published = soundness.is_as_published(workspace)
    try:
        with warehouse.open_read_only(workspace.warehouse) as connection:
            is_sound = is_as_published or soundness.can_be_read(connection)
    except duckdb.Error as error:
        if warehouse.is_locked(error):
            say("The warehouse is open for writing, and was not verified.")
            return True
        is_sound = False
    print("The warehouse is sound." if is_sound else "The warehouse is damaged. daicho build makes it again from raw.")
    return is_sound
