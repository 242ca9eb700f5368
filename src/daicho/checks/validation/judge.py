"""Loads files into a temporary copy of the workspace, and runs the build's own models as far as the findings."""

import glob
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from daicho.build import build_findings
from daicho.checks.validation.schema import Schemas
from daicho.errors import UsageError
from daicho.ingest.load import Voice
from daicho.ingest.load import load as load_files
from daicho.ingest.readers import sources
from daicho.ingest.readers.reading import ReadOptions
from daicho.language import retold, tr
from daicho.outputs.exports.iso20022_records import FORMATS
from daicho.progress import say
from daicho.rulebook.catalogue import elements
from daicho.workspace import Workspace, ledger, temporary_copy
from daicho.workspace.ledger import Load
from daicho.workspace.warehouse import OFFLINE, Row, fetch, find_raw_in

FIELDS = (
    *("source_file", "source_row", "trade_id", "action_type", "disposition", "severity", "rule_id", "check_id"),
    *("element_number", "column_name", "reported_value", "message"),
)
_FINDINGS = Path(__file__).with_name("findings.sql").read_text(encoding="utf-8")
_SUSPECTS = Path(__file__).with_name("suspects.sql").read_text(encoding="utf-8")
# The terms that an export leaves out of a valuation.
_TERMS = [e.column for e in elements() if e.subject == "terms" and e.column not in FORMATS["auth030"].valuation_columns]


@dataclass(frozen=True)
class Question:
    """A query on the warehouse as it would be, and the models that it needs besides the findings."""

    models: tuple[str, ...]
    query: str


@dataclass
class Outcome:
    files: list[Load] = field(default_factory=list)
    findings: list[Row] = field(default_factory=list)
    is_any_refused: bool = False
    # How many rows of reports and states the files were judged against.
    history_rows: int = 0
    answer: list[Row] = field(default_factory=list)

    @property
    def has_errors(self) -> bool:
        return any(finding["severity"] == "error" for finding in self.findings)


def judge(
    workspace: Workspace,
    paths: Sequence[Path],
    options: ReadOptions,
    xsds: Sequence[Path] = (),
    language: str = "en",
    received_at: str | None = None,
    question: Question | None = None,
    finds_suspects: bool = False,
) -> Outcome:
    schemas = Schemas(xsds) if xsds else None
    with temporary_copy.workspace_like(workspace) as copy:
        result = load_files(copy, paths, options, voice=Voice.NOTES)
        in_force = [load for load in ledger.current(copy) if load.kind in ("reports", "states")]
        outcome = Outcome([load for load in in_force if load.load_id in result.load_ids], [], bool(result.refused))
        outcome.history_rows = sum(load.rows_read for load in in_force if load not in outcome.files)
        for name in result.already_loaded:
            say(tr("{name} is loaded already, so these are the findings that it has.", name=name))
        if not outcome.files:
            if not result.refused:
                raise UsageError(tr("None of these files holds reports, so there is nothing to validate."))
            return outcome
        models = [*(question.models if question else ()), *["int_suspicions"] * finds_suspects]
        side = build_findings(copy, workspace, models)
        with duckdb.connect(side, config=OFFLINE, read_only=True) as connection:
            find_raw_in(connection, copy)
            outcome.findings = fetch(
                connection,
                _FINDINGS,
                loads=[load.load_id for load in outcome.files],
                files=[glob.escape(str(load.path(copy))) for load in outcome.files],
                first=min(load.load_sequence for load in outcome.files),
                language=language,
                received_at=received_at,
                now=ledger.now()[:19],
                terms=_TERMS,
            )
            for finding in outcome.findings:
                if reason := finding.pop("unreadable_reason"):
                    finding["message"] = tr("The row cannot be read: {reason}.", reason=retold(reason))
            if finds_suspects:
                loads = [load.load_id for load in outcome.files]
                outcome.findings += fetch(connection, _SUSPECTS, loads=loads, language=language)
            outcome.answer = fetch(connection, question.query) if question else []
        if schemas:
            by_id = {load.load_id: load for load in outcome.files}
            found = (source for source in sources.find(paths, copy, lambda *_: None) if source.load_id in by_id)
            outcome.findings += [
                dict.fromkeys(FIELDS)
                | finding
                | {"load_id": source.load_id, "source_file": by_id[source.load_id].source_file}
                for source in found
                for finding in schemas.findings(source, options, copy.scratch)
            ]
    return outcome
