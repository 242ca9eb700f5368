"""The lifecycle rules as a plain fold over one side's reports, sharing nothing with the SQL."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta

TERMS_ACTIONS = ("NEWT", "MODI", "CORR", "REVI")
UPDATES = ("VALU", "MARU")
ALLOWED = {
    "NOT_REPORTED": {"NEWT"},
    "OUTSTANDING": {"MODI", "CORR", "VALU", "MARU", "TERM", "EROR", "PRTO"},
    "TERMINATED": {"MODI", "CORR", "VALU", "MARU", "EROR", "REVI"},
    "EXPIRED": {"MODI", "CORR", "VALU", "MARU", "EROR", "REVI"},
    "ERRORED": {"REVI"},
    "TRANSFERRED": {"NEWT"},
}
NEXT = {"NEWT": "OUTSTANDING", "REVI": "OUTSTANDING", "TERM": "TERMINATED", "EROR": "ERRORED", "PRTO": "TRANSFERRED"}


@dataclass(frozen=True)
class Report:
    action: str
    reported: datetime
    happened: datetime
    other: str
    expiry: date
    notional: int
    has_typo: bool = False
    corrected_termination: date | None = None


def tokyo(moment):
    return (moment + timedelta(hours=9)).date()


def was_resent(report, later, known_at):
    """A faulty NEWT or TERM whose side's next trade action, as far as is known, is the same action again."""
    is_faulty = report.has_typo or (report.action == "NEWT" and report.happened.date() > report.expiry)
    following = next((entry for entry in later if entry.action not in UPDATES and entry != report), None)
    is_sent_again = following and following.action == report.action and following.reported <= (known_at or datetime.max)
    return report.action in ("NEWT", "TERM") and is_faulty and is_sent_again


def judge(reports, known_at=None):
    """Each report's disposition, and the accepted reports as they took effect. They come in the order of reporting."""
    status, current, expiry, verdicts, accepted = "NOT_REPORTED", None, None, [], []
    for step, report in enumerate(reports):
        state = "EXPIRED" if status == "OUTSTANDING" and report.happened.date() > expiry else status
        names_party = report.action in ("NEWT", "MODI", "CORR") or current is None or report.other == current.other
        if report in reports[:step]:
            verdicts.append("DUPLICATE")
        elif report.action not in ALLOWED[state] or not names_party or was_resent(report, reports[step:], known_at):
            verdicts.append("REJECTED")
        else:
            if report.action == "NEWT" or (report.action in TERMS_ACTIONS and report.happened >= current.happened):
                is_sent_after_expiry = status == "OUTSTANDING" and report.reported.date() > expiry
                expiry = (
                    min(expiry, report.expiry) if is_sent_after_expiry and report.action != "REVI" else report.expiry
                )
                current = replace(report, expiry=expiry)
                accepted.append(current)
            else:
                accepted.append(report)
            verdicts.append("ACCEPTED")
            status = NEXT.get(report.action, status)
    return verdicts, accepted


@dataclass
class Life:
    terms: list = field(default_factory=list)
    ending: tuple | None = None
    ending_step: int = 0


def state_at(accepted, as_of):
    """Status and notional at the end of a Tokyo day, or None if the trade had not begun."""
    lives, floor, is_errored = [], datetime.min, False
    for step, report in enumerate(accepted):
        moment = max(report.happened, floor)
        if report.action == "NEWT":
            lives.append(Life())
        life = lives[-1]
        if report.action in TERMS_ACTIONS:
            life.terms.append((moment, step, report))
        if report.action in NEXT:
            is_errored = report.action == "EROR"
            life.ending = (moment, NEXT[report.action]) if report.action in ("TERM", "PRTO") else None
            life.ending_step = step
        if report.action == "PRTO":
            floor = moment
        if report.corrected_termination and life.ending and life.ending[1] == "TERMINATED":
            moved = datetime.combine(report.corrected_termination, accepted[life.ending_step].happened.time())
            life.ending = (max(moved, min(began for began, *_ in life.terms)), "TERMINATED")

    for life in reversed(lives):
        history = sorted(
            (moment, step, report)
            for moment, step, report in life.terms
            if report.action == "NEWT" or not (life.ending and moment > life.ending[0] and step < life.ending_step)
        )
        begun = [entry for entry in history if tokyo(entry[0]) <= as_of]
        if not begun:
            continue
        expiry = None
        for moment, _, report in begun:
            has_expired = expiry is not None and moment.date() > expiry and report.action != "REVI"
            expiry = min(expiry, report.expiry) if has_expired else report.expiry
        expiry = max([expiry, *(report.expiry for *_, report in history[len(begun) :] if report.action == "REVI")])
        if is_errored:
            status = "ERRORED"
        elif life.ending and tokyo(life.ending[0]) <= as_of:
            status = life.ending[1]
        else:
            status = "EXPIRED" if expiry <= as_of else "OUTSTANDING"
        return status, begun[-1][2].notional
    return None
