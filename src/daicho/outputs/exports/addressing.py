"""What a repository asks of a message's header, id and file name."""

import hashlib
import re
from dataclasses import dataclass, field
from functools import cached_property

from daicho.errors import UsageError
from daicho.language import tr
from daicho.outputs.exports.iso20022_paths import Row
from daicho.outputs.exports.iso20022_records import FORMATS, Format, UnwritableError, for_ddrj
from daicho.progress import say
from daicho.workspace import Workspace, settings, warehouse

_ALL_CLASSES, _MARGINS, _CREDIT = "8", "0", "3"


@dataclass
class Addressing:
    """The rules of ISO's schema alone."""

    kind: str
    form: Format
    definition: str
    sender: str | None
    receiver: str

    def sender_of(self, row: Row) -> str:
        return self.sender or row.get("submitter_identifier") or row.get("counterparty_1", "")

    def check_message_id(self, message_id: str) -> None:
        if len(message_id) > 35 or not message_id.isprintable():
            raise UnwritableError(tr("message_id must be at most 35 printable characters"))

    def check_senders(self, message_id: str, first: str, other: str) -> None:
        """A message may hold the rows of several submitters."""

    def file_name(self, message_id: str, sender: str, given: str | None) -> str:
        safe = re.sub(r"[^\w.-]", "_", message_id)
        suffix = "" if safe == message_id else "-" + hashlib.sha256(message_id.encode()).hexdigest()[:8]
        return given or f"{self.kind}_{safe}{suffix}.xml"


@dataclass
class DdrjAddressing(Addressing):
    """The rules of DTCC's Japanese repository, which knows a sender by its o-code."""

    sender: str
    workspace: Workspace
    _classes_seen: dict[tuple[str | None, str | None], str] = field(default_factory=dict)

    def sender_of(self, row: Row) -> str:
        if self.kind == "auth108":
            return _MARGINS + self.sender[1:]
        return self.sender if self.sender[0] == _ALL_CLASSES else self._digit_of(row) + self.sender[1:]

    def _digit_of(self, row: Row) -> str:
        side = row.get("uti") or row.get("proprietary_id"), row.get("counterparty_1")
        asset_class = row.get("asset_class") or self._classes_seen.get(side) or self._classes_built.get(side)
        if not asset_class:
            raise UnwritableError(
                tr("its o-code depends on its asset class, which neither it, an earlier row nor the warehouse gives")
            )
        self._classes_seen[side] = asset_class
        if asset_class not in self._digits:
            raise UnwritableError(tr("asset_class {asset_class!r} has no o-code", asset_class=asset_class[:20]))
        if not self._digits[asset_class]:
            raise UsageError(
                tr(
                    "{sender} is the o-code of one asset class, and that of {asset_class} is not known. Give its first "
                    "digit once, with daicho config ddrj.digit.{asset_class} DIGIT.",
                    sender=self.sender,
                    asset_class=asset_class,
                )
            )
        return self._digits[asset_class]

    @cached_property
    def _digits(self) -> dict[str, str]:
        names = (name for name in settings.known() if name.startswith("ddrj.digit."))
        return {"CRDT": _CREDIT} | {name[-4:]: settings.value_of(self.workspace, name) for name in names}

    @cached_property
    def _classes_built(self) -> dict[tuple[str | None, str | None], str]:
        if not self.workspace.latest.exists():
            return {}
        with warehouse.connect(self.workspace) as connection:
            sides = connection.execute("select trade_id, counterparty_1, asset_class from marts.dim_trades").fetchall()
        return {(trade_id, party): asset_class for trade_id, party, asset_class in sides}

    def check_message_id(self, message_id: str) -> None:
        if not re.fullmatch("[0-9A-Za-z_.-]{1,25}", message_id):
            raise UnwritableError(tr("DDRJ takes a message_id of at most 25 letters, digits and _ . -"))

    def check_senders(self, message_id: str, first: str, other: str) -> None:
        if first != other:
            raise UnwritableError(
                tr(
                    "message {message_id} comes from {first}, and this row must come from {other}",
                    message_id=message_id,
                    first=first,
                    other=other,
                )
            )

    def file_name(self, message_id: str, sender: str, given: str | None) -> str:
        if given and sender not in given:
            raise UsageError(
                tr("DDRJ needs the o-code {sender} in the file's name. Add it, or give --out a folder.", sender=sender)
            )
        return given or f"{sender}_{self.kind}_{message_id}.xml"


def addressing(
    workspace: Workspace, kind: str, repository: str | None, sender: str | None, receiver: str | None
) -> Addressing:
    """Chooses the rules. A flag overrides the workspace's setting."""
    if (repository or settings.value_of(workspace, "repository")) != "DDRJ":
        return Addressing(kind, FORMATS[kind], FORMATS[kind].version, sender, receiver or "NOTPROVIDED")
    if receiver not in (None, "DDRJ"):
        raise UsageError(
            tr("The repository is DDRJ, so the receiver cannot be {receiver}. Leave out --receiver.", receiver=receiver)
        )
    sender = sender or settings.value_of(workspace, "ddrj.sender")
    if not re.fullmatch(f"[2-68{_MARGINS * (kind == 'auth108')}][0-9A-Za-z]{{3}}", sender):
        fault = tr(", and {sender!r} is not one for {kind}", sender=sender, kind=kind) if sender else ""
        raise UsageError(
            tr(
                "DDRJ needs the sender's o-code{fault}. It is 8, or 2 to 6 for one asset class, and then three "
                "characters. Give --sender, or set it once with daicho config ddrj.sender 8ABC.",
                fault=fault,
            )
        )
    setting = f"ddrj.definition.{kind}"
    definition = settings.value_of(workspace, setting)
    if setting not in settings.overrides(workspace):
        say(
            tr(
                "MsgDefIdr is {definition}. Set {setting} to the one in your usage guideline, which is not public.",
                definition=definition,
                setting=setting,
            )
        )
    return DdrjAddressing(kind, for_ddrj(FORMATS[kind], definition[:15]), definition, sender, "DDRJ", workspace)
