"""A synthetic trade repository, which answers one firm's files and sends it states."""

from collections.abc import Iterable, Mapping
from datetime import date
from pathlib import Path

from daicho.ingest.readers.xml.iso20022_records import message_named
from daicho.outputs.exports import iso20022_paths as paths
from daicho.outputs.exports.iso20022_records import FORMATS, record
from daicho.outputs.exports.xml_writer import as_xml, document, document_tag, envelope
from daicho.synthetic.market import Market
from daicho.synthetic.parties import FIRM
from daicho.synthetic.products import Terms

_NAME = "SYNTHETICTR"
_DAYS_OF_STATES = 5
_VALUATION = (
    "valuation_amount",
    "valuation_currency",
    "valuation_timestamp",
    "valuation_method",
    "reporting_timestamp",
)


def _document_of(version: str, records: Iterable[str], count: int, state_date: str = "") -> Iterable[str]:
    content = (f"{text}\n" for text in records) if count else ["<DataSetActn>NOTX</DataSetActn>"]
    return document(version, [("RptExctnDt", state_date or None), ("NbRcrds", str(count))], content)


def submission(rows: list[Terms], message_id: str) -> str:
    """Rows of one kind, trades or margins, as the records R1, R2 and so on."""
    form = FORMATS["auth108" if rows[0]["action_type"] == "MARU" else "auth030"]
    filled = ({name: text for name, text in row.items() if text} for row in rows)
    records = (record(row | {"technical_record_id": f"R{number}"}, form) for number, row in enumerate(filled, start=1))
    before, after = envelope(form.version, message_id, FIRM.lei, _NAME, rows[-1]["reporting_timestamp"])
    return "".join((before, *_document_of(form.version, records, len(rows)), after))


def advice(message_id: str, status: str, rules: Mapping[str, tuple[str, str] | None], day: date | None = None) -> str:
    """The file's status, and each record's: accepted, or rejected under a rule with its description."""
    records = "".join(
        f"<RcrdSts><OrgnlRcrdId>{record_id}</OrgnlRcrdId><Sts>{'RJCT' if rule else 'ACPT'}</Sts>"
        + (f"<VldtnRule><Id>{rule[0]}</Id><Desc>{rule[1]}</Desc></VldtnRule>" if rule else "")
        + "</RcrdSts>\n"
        for record_id, rule in rules.items()
    )
    dated = f"<MsgDt>{day}</MsgDt>" if day else ""
    return (
        f"<StsAdvc><MsgRptIdr>{message_id}</MsgRptIdr><MsgSts><Sts>{status}</Sts>{dated}</MsgSts>\n{records}</StsAdvc>"
    )


def reply(advices: Iterable[str]) -> str:
    return (
        f"{document_tag('auth.031.001.01')}<FinInstrmRptgStsAdvc>{''.join(advices)}</FinInstrmRptgStsAdvc></Document>\n"
    )


def state(rows: list[Terms], state_date: str, is_of_margins: bool = False) -> Iterable[str]:
    version = "auth.109.001.02" if is_of_margins else "auth.107.001.02"
    record_type = message_named(version).record_type

    def stat(row: Terms) -> str:
        row = {name: text for name, text in row.items() if text}
        action = ("CtrctMod/ActnTp" if is_of_margins else "CmonTradData/CtrctMod/ActnTp", row.get("action_type"))
        return f"<Stat>{as_xml([*(paths.margin if is_of_margins else paths.trade)(row), action], record_type)}</Stat>"

    return _document_of(version, map(stat, rows), len(rows), state_date)


class Repository:
    """A repository that keeps the last accepted terms, valuation and margin, by its own rules and not by Daicho's."""

    def __init__(self, market: Market, folder: Path) -> None:
        self.market, self.folder = market, folder
        self.trades: dict[str, Terms] = {}
        self.margins: dict[str, Terms] = {}

    def receive(self, day: int, rows: list[Terms], message_id: str) -> list[str]:
        (self.folder / f"sent_{message_id}.xml").write_text(submission(rows, message_id), encoding="utf-8", newline="")
        mishap = self.market.mishaps.files.pop((rows[0]["action_type"] == "MARU", day), None)
        if mishap == "corrupt":
            return [advice(message_id, "CRPT", {}, self.market.days[day]), *self.receive(day, rows, f"{message_id}R")]
        rules = [self.market.mishaps.refusals.get((row.get("uti", ""), row["action_type"], day)) for row in rows]
        for row, rule in zip(rows, rules, strict=True):
            if not rule:
                self._keep(row)
        by_record = {f"R{number}": rule for number, rule in enumerate(rules, start=1)}
        return [] if mishap == "unanswered" else [advice(message_id, "ACPT", by_record, self.market.days[day])]

    def _keep(self, row: Terms) -> None:
        action = row["action_type"]
        if action == "MARU":
            self.margins[row["counterparty_2"]] = row
        elif action == "TERM":
            del self.trades[row["uti"]]
        else:
            earlier = self.trades.get(row["uti"], {})
            valuation = {name: text for name, text in (earlier | row).items() if name in _VALUATION}
            self.trades[row["uti"]] = (earlier if action == "VALU" else row) | valuation | {"action_type": action}

    def send_states(self, day: int) -> None:
        today, drift = self.market.days[day], self.market.mishaps.drift
        for name, held, is_of_margins in (("trades", self.trades, False), ("margins", self.margins, True)):
            strays = [] if is_of_margins else [key for key, change in drift.items() if change and "uti" in change]
            keys = [*held, *strays]
            rows = [held.get(key, {}) | change for key in keys if (change := drift.get(key, {})) is not None]
            text = "".join(state(rows, str(today), is_of_margins))
            (self.folder / f"state_{today:%Y%m%d}_{name}.xml").write_text(text, encoding="utf-8", newline="")


def write_repository_files(market: Market) -> None:
    (folder := market.folder / "repository").mkdir(exist_ok=True)
    repository = Repository(market, folder)
    for day, today in enumerate(market.days):
        advices = []
        for letter, is_margin in (("T", False), ("M", True)):
            rows = [row for row in market.submissions[day] if (row["action_type"] == "MARU") == is_margin]
            rows.sort(key=lambda row: row["reporting_timestamp"])
            advices += repository.receive(day, rows, f"SYN{today:%Y%m%d}{letter}") if rows else []
        (folder / f"reply_{today:%Y%m%d}.xml").write_text(reply(advices), encoding="utf-8", newline="")
        if day > market.last_day - _DAYS_OF_STATES:
            repository.send_states(day)
