"""Builders for what a firm sends and a repository sends back."""

from support import A, swap

from daicho.synthetic.repository import state


def sent(row, message_id, record_id):
    return row | {"message_id": message_id, "technical_record_id": record_id}


def answer(message_id, record_id, status, rule=""):
    return {"message_id": message_id, "technical_record_id": record_id, "status": status, "repository_rule_id": rule}


def held(name, day, party=A, **changes):
    """A swap as a state of this day has it."""
    return swap(name, party=party, **changes) | {"state_date": day}


def state_xml(rows, day, is_of_margins=False):
    return "".join(state([{name: str(text) for name, text in row.items()} for row in rows], day, is_of_margins))
