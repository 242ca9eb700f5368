"""The lifecycle rules as a plain fold over one side's reports, sharing nothing with the SQL."""

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

TERMS_ACTIONS = ("NEWT", "MODI", "CORR", "REVI")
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


def tokyo(moment):
    return (moment + timedelta(hours=9)).date()


def judge(reports):
    """The disposition of each report, given in the order of reporting."""
    status, current, expiry, seen, result = "NOT_REPORTED", None, None, set(), []
    for report in reports:
        state = "EXPIRED" if status == "OUTSTANDING" and tokyo(report.happened) > expiry else status
        names_party = report.action in ("MODI", "CORR") or current is None or report.other == current.other
        if report in seen:
            result.append("DUPLICATE")
        elif report.action not in ALLOWED[state] or not names_party:
            result.append("REJECTED")
        else:
            result.append("ACCEPTED")
            status = NEXT.get(report.action, status)
            if report.action == "NEWT" or (report.action in TERMS_ACTIONS and report.happened >= current.happened):
                current = report
                if state != "EXPIRED" or report.action == "REVI" or report.expiry < expiry:
                    expiry = report.expiry
        seen.add(report)
    return result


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
            has_expired = expiry is not None and tokyo(moment) > expiry and report.action != "REVI"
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
