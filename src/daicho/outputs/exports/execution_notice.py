"""JSDA's execution notices: each trade once, and a cancellation or a correction when it changes after that."""

from collections.abc import Iterable, Sequence
from itertools import count, groupby
from operator import itemgetter
from pathlib import Path

from daicho.errors import UsageError
from daicho.language import N_, ngettext, tr, translated
from daicho.outputs.exports import outbox, sent_notices
from daicho.outputs.exports.notice_files import Form, cell, cells_of
from daicho.outputs.exports.sent_notices import CANCELLATION, CORRECTION, NEW, Notice
from daicho.progress import say
from daicho.rulebook import jsda
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import Row, fetch

Trade = tuple[str, str]

_DEALER = next(field for field in jsda.layouts()["outright"] if field.column == "dealer_code")
# A change in these alone is no reason to correct a notice. The number is compared as the book has it.
_NOT_MATCHED = ("issue_name", "message", "trade_number")
# What the models give as missing_reason.
MISSING_REASONS = (
    N_("it has no price, and its issue is not in jgb_issues"),
    N_("it has no price, and its coupon is not fixed"),
    N_("no price of seven decimals, or not the one given, makes its amount with the accrued interest"),
    N_("its issue is not in jgb_issues, or has no coupon there"),
    N_("no price of seven decimals, or not the one given, makes the amount of each leg"),
    N_("it is not against cash"),
    N_("it has no other leg on another day with the same trade_number, trade date, issue and face"),
    N_("it has no rate_percent"),
    N_("it has no fee_percent"),
    N_("its rate and fee do not make its end amount"),
    N_("its agreement gives no our_dealer_code"),
)
_LINES = """
    select *, if(layout = 'repo', 'RPST', 'NRST') as trade_type, '1' as collateral_type, trade_date::string as notice_date,
        if(side_code = 'BUYI', 1, -1) * face_amount as signed_face, if(side_code = 'BUYI', 1, -1) * start_amount as signed_cash,
        false as starts_notice
    from marts.fct_jgb_execution_notice_lines order by trade_number, our_account, trade_id"""
_TRADES = """
    select our_account, trade_id, true from marts.fct_jgb_cancelled_trades
    union select our_account, trade_id, false from marts.fct_jgb_netting_items"""


def export_execution_notices(
    workspace: Workspace,
    folder: Path | None,
    day: str | None,
    counterparty: str | None,
    file_format: str,
    has_header: bool,
    is_again: bool = False,
) -> None:
    form = Form(file_format, has_header)
    request = outbox.Request(folder or workspace.root / "export", day, counterparty, form)
    with warehouse.connect(workspace) as connection:
        outbox.warn_if_unbuilt(workspace, connection)
        wanted = _by_trade(fetch(connection, _LINES))
        is_cancelled = {(account, trade): flag for account, trade, flag in connection.execute(_TRADES).fetchall()}
    with workspace.writing():
        earlier = sent_notices.written(workspace, is_netting=False)
        if is_again:
            outbox.copy_again(workspace, request, earlier)
            return
        standing = _standing(earlier)
        trades = [
            trade
            for trade in wanted | standing
            if any(map(request.covers, wanted.get(trade, []) + standing.get(trade, [])))
        ]
        if not trades and not request.covered(earlier):
            raise UsageError(
                tr(
                    "There is no trade to notify. One needs a trade_type, and no notice from the counterparty. See docs/jgb.md."
                )
            )
        _put_in_form([line for trade in trades for line in wanted.get(trade, [])])
        lines: list[Row] = []
        for trade in trades:
            old, new = standing.get(trade, []), wanted.get(trade, [])
            if is_cancelled.get(trade) or (new and _terms(new) != _terms(old)):
                lines += (
                    line | {"purpose": CANCELLATION, "cells": line["cells"] | {"message": "cancel"}} for line in old
                )
                lines += (line | {"purpose": CORRECTION if old else NEW} for line in new)
        _renumber(lines, earlier)
        _tell(lines, [trade for trade in trades if trade not in is_cancelled])
        outbox.deliver(workspace, request, _in_files(lines), earlier)


def _by_trade(lines: Iterable[Row]) -> dict[Trade, list[Row]]:
    return outbox.grouped(lines, lambda line: (line["our_account"], line["trade_id"]))


def _standing(earlier: Sequence[Notice]) -> dict[Trade, list[Row]]:
    """The lines that were sent and not cancelled."""
    lines = [line for notice in earlier for line in notice.lines]
    cancelled = {_identity(line) for line in lines if line["purpose"] == CANCELLATION}
    return _by_trade(line for line in lines if _identity(line) not in cancelled)


def _identity(line: Row) -> tuple[str, ...]:
    return outbox.stem_of(line), line["trade_number"], line["our_account"], line["trade_id"]


def _terms(lines: list[Row]) -> list[list[str]]:
    return sorted(
        [
            outbox.stem_of(line),
            line["book_trade_number"],
            *(v for k, v in line["cells"].items() if k not in _NOT_MATCHED),
        ]
        for line in lines
    )


def _put_in_form(lines: list[Row]) -> None:
    """Gives each line its cells, or refuses them all."""
    for line in lines:
        line["place"] = tr(
            "Trade {trade} with {counterparty}", trade=line["trade_id"], counterparty=line["counterparty"]
        )
    if faulty := [line for line in lines if line["missing_reason"]]:
        raise UsageError(
            tr(
                "{place} cannot be notified: {reason}. Nothing was written. "
                "marts.fct_jgb_execution_notice_lines has {lines} with a missing_reason.",
                place=faulty[0]["place"],
                reason=translated(faulty[0]["missing_reason"]),
                lines=ngettext("{count:,} line", "{count:,} lines", len(faulty)),
            )
        )
    for line in lines:
        # A bad code is named as the agreements name it.
        agreed = line | {"our_dealer_code": line["dealer_code"], "dealer_code": line["recipient_code"]}
        line["sender_code"], _ = (cell(_DEALER, agreed, name) for name in ("our_dealer_code", "dealer_code"))
        line["cells"] = cells_of(line["layout"], line)
        if "cancel" in line["cells"]["message"].casefold():
            raise UsageError(
                tr(
                    "{place}: its message has the word cancel, so its notice would be read as a cancellation. "
                    "To cancel a trade, set is_cancelled.",
                    place=line["place"],
                )
            )


def _renumber(lines: list[Row], earlier: Sequence[Notice]) -> None:
    """JSDA wants a new number on a correction, and a number sent before would replace its line. The next free branch serves."""
    sent = [line for notice in earlier for line in notice.lines]
    before = {(outbox.stem_of(line), line["trade_number"]) for line in sent}
    own = {(line["our_account"], line["trade_id"], line["trade_number"]) for line in sent}
    taken = before | {(outbox.stem_of(line), line["trade_number"]) for line in lines}

    def is_own(line: Row, number: str) -> bool:
        return (line["our_account"], line["trade_id"], number) in own

    for line in lines:
        stem, number = outbox.stem_of(line), line["trade_number"]
        if line["purpose"] != CANCELLATION and ((stem, number) in before or is_own(line, number)):
            branches = (f"{line['book_trade_number']}-{branch:03}" for branch in count(1))
            number = next(free for free in branches if (stem, free) not in taken and not is_own(line, free))
            taken.add((stem, number))
            line["trade_number"] = line["cells"]["trade_number"] = number


def _tell(lines: list[Row], vanished: list[Trade]) -> None:
    if cancelled := _by_trade(line for line in lines if line["purpose"] == CANCELLATION):
        corrected = _by_trade(line for line in lines if line["purpose"] == CORRECTION)
        say(
            tr(
                "Trades sent before: {cancelled:,} cancelled, {corrected:,} corrected. Tell the counterparty before "
                "you send the files.",
                cancelled=len(cancelled) - len(corrected),
                corrected=len(corrected),
            )
        )
    if vanished:
        say(
            tr(
                "Warning: trades that were sent and are not in the last build: {count:,}, such as {trade}. Only a trade "
                "with is_cancelled gets a cancellation.",
                count=len(vanished),
                trade=vanished[0][1],
            )
        )


def _in_files(lines: list[Row]) -> list[list[Row]]:
    """Cancellations have files of their own, which go first. A trade's lines stay in one file."""
    places = outbox.grouped(lines, lambda line: (outbox.stem_of(line), line["purpose"] != CANCELLATION))
    return [
        file
        for place in sorted(places)
        for file in outbox.packed(list(trade) for _, trade in groupby(places[place], itemgetter("book_trade_number")))
    ]
