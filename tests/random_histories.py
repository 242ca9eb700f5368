"""Random action sequences for the property-based tests. A build takes seconds, so each example holds many trades."""

from datetime import date, datetime, timedelta

from lifecycle_reference import TERMS_ACTIONS, UPDATES, Report
from support import B, C, margin, report, swap, valuation

START = datetime(2026, 3, 2, 2)
ACTIONS = ["NEWT"] * 2 + ["MODI", "CORR", "VALU", "REVI", "TERM"] * 3 + ["EROR", "PRTO", "MARU"]


def history(random):
    """One side's reports in the order of reporting: late, back-dated, mistyped, resent, repeated, and tied in time."""
    reports, reported = [], START
    for step in range(random.randint(1, 10)):
        if reports and random.random() < 0.08:
            reports.append(reports[-1])
            continue
        reported += timedelta(hours=random.choice((0, 13, 24, 48)))
        action = "NEWT" if step == 0 and random.random() < 0.9 else random.choice(ACTIONS)
        if reports and reports[-1].has_typo and random.random() < 0.6:
            action = reports[-1].action
        happened = max(START, reported - timedelta(hours=random.choice((0, 0, 24, 72))))
        expiry = random.choice((date(2031, 3, 4), date(2031, 3, 4), date(2026, 3, 4), date(2026, 3, 7)))
        other, has_typo = C if random.random() < 0.1 else B, random.random() < 0.2
        redated = happened.date() if action == "CORR" and random.random() < 0.5 else None
        reports.append(Report(action, reported, happened, other, expiry, 1000 + step, has_typo, redated))
    return sorted(reports, key=lambda entry: (entry.reported, entry.action in UPDATES))


def as_row(name, entry):
    times = {
        "reporting_timestamp": f"{entry.reported.isoformat()}Z",
        "event_timestamp": f"{entry.happened.isoformat()}Z",
    }
    # The notional makes every report differ from every other but its own repeat.
    common = times | {"other": entry.other, "notional_amount_leg1": str(entry.notional)}
    common["notional_currency_leg1"] = "YEN" if entry.has_typo else "JPY"
    if ended := entry.happened.date() if entry.action == "TERM" else entry.corrected_termination:
        common["early_termination_date"] = str(ended)
    if entry.action in TERMS_ACTIONS:
        return swap(name, entry.action, expiration_date=str(entry.expiry), **common)
    if entry.action == "VALU":
        return valuation(name, entry.notional, valuation_timestamp=times["event_timestamp"], **common)
    return margin(name, **common) if entry.action == "MARU" else report(entry.action, name, **common)


def spread_over_files(random, histories, file_count):
    """Each file's rows as (name, step, report). Reports made at the same time stay in the order of file and row."""
    files = [[] for _ in range(file_count)]
    for name, reports in histories.items():
        file = 0
        for step, entry in enumerate(reports):
            is_tied = step and entry.reported == reports[step - 1].reported
            file = random.randint(file if is_tied else 0, file_count - 1)
            files[file].append((name, step, entry))
    return files
