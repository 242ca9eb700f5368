"""The first step of a run. It is apart from the others, so that `daicho load` starts without their libraries."""

from argparse import Namespace

from daicho.ingest.load import LoadResult, Voice, load
from daicho.ingest.readers.reading import ReadOptions
from daicho.language import ngettext, tr
from daicho.workspace import Workspace


def load_step(workspace: Workspace, arguments: Namespace, lists_files: bool = True) -> LoadResult:
    result = load(
        workspace,
        arguments.paths,
        ReadOptions.of(arguments),
        arguments.replace,
        Voice.FULL if lists_files else Voice.REFUSALS,
    )
    rows = sum(landed.rows_read for landed in result.loaded)
    print(
        tr(
            "Loaded {files} with {rows}; {known} already loaded, {refused} refused.",
            files=ngettext("{count:,} file", "{count:,} files", len(result.files)),
            rows=ngettext("{count:,} row", "{count:,} rows", rows),
            known=len(result.already_loaded),
            refused=len(result.refused),
        )
    )
    return result
