"""What the export models say of a difference, in the language."""

import re

from daicho import language
from daicho.language import N_, tr, translated
from daicho.outputs.report import reasons

_RECORDS = {"Book": N_("Book of {day}"), "Ledger": N_("Ledger of {day}"), "Confirmation": N_("Confirmation of {day}")}


def detail_in_language(detail: str) -> str:
    """A detail is a record and its day, what differs from it, or both."""
    if match := re.fullmatch(rf"({'|'.join(_RECORDS)}) of ([0-9-]+)(?:: (.*))?", detail, re.DOTALL):
        record = translated(_RECORDS[match[1]]).format(day=match[2])
        return f"{record}: {detail_in_language(match[3])}" if match[3] else record
    if detail.startswith("like "):
        return tr("like {trade}", trade=detail.removeprefix("like "))
    return reasons.in_language(detail)


def scope_reason_in_language(reason: str) -> str:
    """A reason from the workspace's scope.csv stays as it is."""
    return reasons.phrases().get(reason, reason) if language.current() == "ja" else reason
