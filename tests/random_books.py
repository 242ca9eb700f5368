"""True trades of every product, a book that has them as they are, and reports of them that are damaged."""

import re
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from random_elements import ELEMENTS, value
from support import A, B, C, report

from daicho.synthetic import products
from daicho.synthetic.trade import mirrored

TRADED, AMENDED, ENDED = "2026-03-02", "2026-03-09", "2026-03-12"
BOOK_DAYS = ("2026-03-03", "2026-03-06", "2026-03-09", "2026-03-10", "2026-03-16")
COMMON = {
    "counterparty_2": B,
    "counterparty_2_identifier_type": "true",
    "execution_timestamp": f"{TRADED}T02:00:00Z",
    "cleared": "N",
    "platform_identifier": "XXXX",
    "confirmed": "ECNF",
    "collateral_portfolio_indicator": "false",
}
NEEDED_ON_LEG1 = "(notional_amount|settlement_currency|total_notional_quantity)_leg1"
SIZES = re.compile("(notional(_schedule)?|call|put)_amount")


def basis_swap(random, day):
    terms = {name: text for name, text in products.currency_swap(random, day).items() if "fixed_rate" not in name}
    floating = {name: text for name, text in products.swap(random, day, "JPY").items() if "floating_rate" in name}
    return terms | in_other_order(floating)


def swap_with_fees(random, day):
    columns = ("amount", "currency", "type", "date", "payer", "receiver")
    values = ("500;70", "JPY;JPY", "UFRO;UFRO", "2026-03-04;2026-06-04", f"{A};{B}", f"{B};{A}")
    portfolio = {"collateral_portfolio_indicator": "true", "variation_margin_portfolio_code": "VM1"}
    return (
        products.swap(random, day) | portfolio | {f"other_payment_{c}": v for c, v in zip(columns, values, strict=True)}
    )


PRODUCTS = (
    *(products.swap, products.amortising_swap, products.currency_swap, products.swaption, products.fx_forward),
    *(
        products.fx_option,
        products.credit_swap,
        products.equity_swap,
        products.equity_option,
        basis_swap,
        swap_with_fees,
    ),
)


def in_other_order(terms):
    return {re.sub("(?<=leg)[12]$", lambda leg: str(3 - int(leg[0])), name): text for name, text in terms.items()}


def in_any_order(random, terms):
    can_turn = all(name.replace("leg1", "leg2") in terms for name in terms if re.match(NEEDED_ON_LEG1, name))
    return in_other_order(terms) if can_turn and random.random() < 0.5 else terms


def halved(terms):
    return {
        name: ";".join(str(Decimal(part) / 2) for part in text.split(";")) if SIZES.match(name) else text
        for name, text in terms.items()
    }


def damaged(random, terms, column):
    """The terms with another value in this column, with none, or with one that is no value at all."""
    notation = terms.get(ELEMENTS[column].notation_column, "")
    while (other := value(random, column, notation)).lower() == terms[column].lower() and random.random() < 0.9:
        pass
    if column == "counterparty_2":
        other = C
    elif column == "expiration_date" and random.random() < 0.5:
        other = "2026-03-05"
    return terms | {column: random.choices((other, "", "?"), (6, 1, 1))[0]}


@dataclass
class Trade:
    name: str
    # The true terms at the end of each day that has a book.
    truth: dict
    faults: list = field(default_factory=list)
    reports: list = field(default_factory=list)
    book: list = field(default_factory=list)


def random_trade(random, number):
    terms = COMMON | PRODUCTS[number % len(PRODUCTS)](random, date.fromisoformat(TRADED))
    terms = {name: text for name, text in terms.items() if text}
    is_amended = terms["expiration_date"] > AMENDED and random.random() < 0.4
    is_ended = terms["expiration_date"] > ENDED and random.random() < 0.2
    versions = {TRADED: terms} | ({AMENDED: halved(terms)} if is_amended else {})
    last_day = ENDED if is_ended else terms["expiration_date"]
    truth = {day: versions[max(v for v in versions if v <= day)] for day in BOOK_DAYS if day < last_day}
    trade = Trade(f"T{number}", truth)
    keys = {"uti": A + trade.name, "counterparty_1": A}
    trade.book = [keys | {"book_date": day} | in_any_order(random, true) for day, true in truth.items()]

    kinds = {"value": 0.6, "direction": 0.25, "no_amendment": 0.4 * is_amended, "unreported": 0.06, "ended": 0.06}
    trade.faults = [kind for kind, share in kinds.items() if random.random() < share]
    wrong = {}
    for column in random.sample(sorted(terms), random.randint(1, 2)) if "value" in trade.faults else ():
        wrong[column] = damaged(random, terms, column)[column]
        trade.faults.append(column)
    if "unreported" in trade.faults:
        return trade
    for day, true in versions.items():
        if day == TRADED or "no_amendment" not in trade.faults:
            # The amendment may have put the value right.
            sent = (mirrored(true) if "direction" in trade.faults else true) | (
                wrong if day == TRADED or random.random() < 0.7 else {}
            )
            action, event = ("NEWT", "TRAD") if day == TRADED else ("MODI", "ETRM")
            trade.reports.append(report(action, trade.name, day, event_type=event) | in_any_order(random, sent))
    if is_ended or "ended" in trade.faults:
        action = "TERM" if is_ended else random.choice(("TERM", "EROR"))
        trade.reports.append(report(action, trade.name, ENDED, other=trade.reports[-1]["counterparty_2"]))
    return trade
