"""Builders for what a firm sends and a repository sends back."""

from support import A, swap

from daicho.synthetic.repository import state

# A schedule of both legs, whose second step begins on 9 March.
STEPS = {
    f"notional_schedule_{part}_leg{leg}": text
    for leg in "12"
    for part, text in (("amount", "1000;600;200"), ("effective_date", "2026-03-02;2026-03-09;2027-03-02"))
}


def sent(row, message_id, record_id):
    return row | {"message_id": message_id, "technical_record_id": record_id}


def answer(message_id, record_id, status, rule=""):
    return {"message_id": message_id, "technical_record_id": record_id, "status": status, "repository_rule_id": rule}


def held(name, day, party=A, **changes):
    """A swap as a state of this day has it."""
    return swap(name, party=party, **changes) | {"state_date": day}


def state_xml(rows, day, is_of_margins=False):
    return "".join(state([{name: str(text) for name, text in row.items()} for row in rows], day, is_of_margins))
