"""The steps of a side from the book to the repository, as `daicho explain` prints them."""

from daicho.language import N_, pgettext, tr, translated
from daicho.outputs.report import reasons
from daicho.outputs.terminal import print_facts
from daicho.workspace.warehouse import Row

_IN_BOOK = {
    "MATCHED": N_("in the book of {book_date}, as reported"),
    "DIFFERENT": N_("in the book of {book_date}, with other values"),
    "UNREPORTED": N_("in the book of {book_date}, and not outstanding in the reports"),
    "OVER_REPORTED": N_("not in the book of {book_date}"),
    "PENDING": N_("unlike the book of {book_date}, but its report is not yet due"),
    "NOT_REPORTABLE": N_("in the book of {book_date}, and not the firm's to report"),
    None: N_("no extract has it"),
}
_CONFIRMED = {
    "MATCHED": N_("on {confirmed_date}, as reported"),
    "DIFFERENT": N_("on {confirmed_date}, with other values"),
    "UNREPORTED": N_("on {confirmed_date}, and not reported"),
    "PENDING": N_("on {confirmed_date}, and its report is not yet due"),
    "NOT_REPORTABLE": N_("on {confirmed_date}, and not the firm's to report"),
}
_ACKNOWLEDGED = {
    "ACCEPTED": N_("accepted"),
    "REJECTED": N_("rejected"),
    "NO_REPLY": N_("no reply"),
    None: N_("not known"),
}
_HELD = {
    "MATCHED": N_("in the state of {state_date}, as reported"),
    "DIFFERENT": N_("in the state of {state_date}, with other values"),
    "ONLY_OURS": N_("not in the state of {state_date}"),
    "ONLY_REPOSITORY": N_("in the state of {state_date}, though not outstanding in the reports"),
    None: N_("no state has it"),
}


def print_trail(trail: Row) -> None:
    confirmed = {"CONFIRMED": _CONFIRMED[trail["confirmation_status"]]} if trail["confirmation_status"] else {}
    steps = confirmed | {
        "BOOK": _IN_BOOK[trail["book_status"]],
        "SENT": N_("{last_action_type} on {last_report_date}") if trail["last_report_id"] else N_("no trade action"),
        "ACKNOWLEDGED": _ACKNOWLEDGED[trail["repository_status"]],
        "HELD": _HELD[trail["state_status"]],
    }
    labels = {
        "CONFIRMED": pgettext("step", "Confirmed"),
        "BOOK": pgettext("step", "Book"),
        "SENT": pgettext("step", "Sent"),
        "ACKNOWLEDGED": pgettext("step", "Acknowledged"),
        "HELD": pgettext("step", "Held"),
    }
    mark = "  " + tr("<- differs here") + (f": {reasons.in_language(trail['detail'])}" if trail["detail"] else "")
    print("\n" + tr("From the book to the repository"))
    texts = {
        step: translated(text).format(**trail) + mark * (step == trail["parts_at"]) for step, text in steps.items()
    }
    print_facts({labels[step]: text for step, text in texts.items()}, least_width=14)
