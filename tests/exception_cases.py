"""One workspace of small stories, each on a trade of its own, which the tests of exceptions and statistics share."""

from random import Random

from repository_support import answer, held, sent
from support import CCP, A, B, C, margin, portfolio, report, swap, valuation

from daicho.rulebook.identifiers import make_lei

# Parties with a book, with replies and states, with states alone, and for the statistics.
BOOKED, ANSWERED, HELD, INSURER, BROKER = (
    make_lei(f"TEST00{name:0<12}") for name in ("BOOK", "REPLY", "HELD", "INS", "BROKER")
)
IDLE = make_lei("TEST00IDLE00000000")
D = {day: f"2026-03-{day:02}" for day in range(1, 32)}
AS_OF = D[13]
BAD = {"confirmed": "DONE"}


def corrected(name, day, **changes):
    """A CORR of the NEWT of 2 March."""
    return swap(name, "CORR", D[day], event_timestamp=f"{D[2]}T02:00:00Z", **changes)


def alone(name, action="NEWT", day=2, party=A, **changes):
    return swap(name, action, D[day], party, C, **changes)


def valued(name, amounts, **changes):
    return [valuation(name, amount, D[day], other=C, **changes) for day, amount in amounts.items()]


def mirror(name, day=2, **changes):
    return swap(name, "NEWT", D[day], B, A, **changes)


FINDINGS = [
    *(
        alone("MENDED", **BAD, desk="Rates"),
        alone("MENDED", "MODI", 3, **BAD, desk="Rates"),
        corrected("MENDED", 4, other=C),
    ),
    alone("MENDED", "CORR", 5, desk="Rates"),
    *(alone("AGAIN", **BAD), alone("AGAIN", "MODI", 3), alone("AGAIN", "MODI", 5, **BAD, desk="Rates")),
    *(alone("ERRORED", **BAD, desk="Rates"), report("EROR", "ERRORED", D[4], other=C)),
    *(
        alone("ENDED", **BAD, desk="Rates"),
        report("TERM", "ENDED", D[4], other=C),
        *valued("ENDED", {5: 2}),
    ),
    *(alone("KNOWN", **BAD, desk="Credit"), alone("LAPSED", **BAD, desk="Rates"), alone("CUT", **BAD, desk="Rates")),
    *(alone("MOVED"), report("PRTO", "MOVED", D[4], other=C), *valued("MOVED", {5: 2, 6: 3, 9: 4})),
    *(alone("METHOD"), *valued("METHOD", {2: 1, 3: 2}, valuation_method="MARK"), *valued("METHOD", {5: 3})),
    *(alone("BACKFILLED"), *valued("BACKFILLED", {4: 1}, valuation_method="MARK")),
    *valued("BACKFILLED", {3: 2}, reporting_timestamp=f"{D[5]}T09:00:00Z"),
    *(alone("MASKED", effective_date="2032-01-05"), alone("MASKED", "MODI", 3, effective_date="2032-13-05")),
    alone("MASKED", "MODI", 5, effective_date="2032-01-05"),
    *(alone("HEIR", event_type="NOVA"), alone("HEIR", "MODI", 3), alone("HEIR", "CORR", 5, prior_uti=A + "ENDED")),
    *(
        alone("UNVALUED", party=IDLE),
        report("TERM", "UNVALUED", D[9], IDLE, C),
        alone("", notional=4321, desk="Rates", effective_date=D[3]),
    ),
    *(alone("ZERO"), *valued("ZERO", {5: 7, 6: 0, 9: 0, 11: 8})),
    *(alone("TWICE"), alone("TWICE", reporting_timestamp=f"{D[3]}T09:00:00Z")),
    alone("LATE", reporting_timestamp=f"{D[9]}T09:00:00Z"),
    *(alone("", notional=4321), alone("NAMED", notional=4321, reporting_timestamp=f"{D[3]}T09:00:00Z")),
    *(
        alone("FAR", expiration_date="9999-12-31", final_contractual_settlement_date="9999-12-31"),
        corrected("FAR", 4, other=C),
    ),
    alone("PLEDGED", **portfolio("P")),
    margin("", D[3], other=C, collected=5, variation_margin_collected_post_haircut="6", **portfolio("P")),
    margin("", D[5], other=C, collected=5, **portfolio("P")),
    *(
        alone("OWN", notional=7777, desk="=Nobody"),
        alone("OFF", cleared="MAYBE"),
        alone("DOWN", fixed_rate_leg1="0.012345678951"),
    ),
]
BREAKS = [
    *(swap("FIXED", fixed_rate_leg1="0.02"), mirror("FIXED"), corrected("FIXED", 5)),
    *(
        swap("BOTH", fixed_rate_leg1="0.02"),
        mirror("BOTH", fixed_rate_leg1="0.02"),
        corrected("BOTH", 5),
        corrected("BOTH", 5, party=B, other=A),
    ),
    *(swap("BROKEN", fixed_rate_leg1="0.02", notional_amount_leg2="9"), mirror("BROKEN")),
    *(swap("WAITED"), mirror("WAITED", reporting_timestamp=f"{D[10]}T09:00:00Z")),
]
OF_THE_BOOK = [
    *(
        alone("BSAME", party=BOOKED),
        alone("BWRONG", party=BOOKED, notional=5),
        corrected("BWRONG", 10, party=BOOKED, other=C),
    ),
    *(alone("BLATE", party=BOOKED, reporting_timestamp=f"{D[10]}T09:00:00Z"), alone("BEXTRA", party=BOOKED)),
    *(alone("BGHOST", party=BOOKED), report("EROR", "BGHOST", D[11], BOOKED, C)),
]
BOOK = [
    {
        "book_date": D[day],
        "uti": A + name,
        "counterparty_1": BOOKED,
        "notional_amount_leg1": "1000",
        "notional_currency_leg1": "JPY",
    }
    for day in (6, 9)
    for name in ("BSAME", "BWRONG", "BLATE", "BNEVER")
]
SENT = [
    sent(alone("REFUSED", party=ANSWERED), "M1", "1"),
    sent(alone("REFUSED", party=ANSWERED, reporting_timestamp=f"{D[4]}T09:00:00Z"), "M2", "1"),
    sent(alone("DRIFTS", party=ANSWERED), "M1", "2"),
    sent(alone("LOST", party=ANSWERED), "M1", "3"),
    sent(alone("DROPPED", party=ANSWERED, desk="Rates"), "M3", "1"),
]
REPLIES = [
    answer("M3", "1", "RJCT", "R-2"),
    answer("M1", "1", "RJCT", "R01"),
    answer("M1", "2", "ACPT"),
    answer("M1", "3", "ACPT"),
    answer("M2", "1", "ACPT"),
]
STATES = [
    *(held("REFUSED", D[day], ANSWERED, other=C) for day in (5, 6, 9)),
    *(
        held("DRIFTS", D[day], ANSWERED, other=C, fixed_rate_leg1=rate)
        for day, rate in ((5, "0.5"), (6, "0.5"), (9, "0.0125"))
    ),
    *(held("STATED", D[day], HELD, other=C, confirmed=code) for day, code in ((5, "DONE"), (6, "DONE"), (9, "ECNF"))),
]


def sized(name, leg1, leg2, party=INSURER, other=C, **changes):
    legs = {
        f"notional_{part}_leg{n}": text
        for n, leg in ((1, leg1), (2, leg2))
        for part, text in zip(("amount", "currency"), leg.split(), strict=True)
    }
    return swap(name, party=party, other=other, **legs, **changes)


STEPS = {
    f"notional_schedule_{name}_leg{number}": text
    for number in (1, 2)
    for name, text in (("amount", "900;600"), ("effective_date", f"{D[2]};{D[10]}"))
}
MARKET = [
    sized("SYEN", "3000 JPY", "21 USD", other=BROKER),
    sized("SYEN", "21 USD", "3000 JPY", BROKER, INSURER, direction_2_leg1="MAKE", direction_2_leg2="TAKE"),
    sized("SCROSS", "10 EUR", "11 USD", asset_class="CURR", expiration_date="2026-04-10"),
    sized("SBAHT", "10 USD", "300 THB"),
    sized("SUNKNOWN", "x JPY", "x JPY"),
    sized("SSTEPS", "900 JPY", "900 JPY", other=CCP, cleared="Y", **STEPS),
    valuation("SYEN", 2, D[12], INSURER, BROKER, "USD"),
    valuation("SYEN", -310, D[12], BROKER, INSURER),
    valuation("SSTEPS", -40, D[3], INSURER, CCP),
]
RATES = [
    {"rate_date": D[day], "base_currency": currency, "quote_currency": "JPY", "rate": rate}
    for day, currency, rate in ((2, "USD", 150), (2, "EUR", 160), (13, "EUR", 170))
]
ENTITIES = [
    {"lei": lei, "name": name, "is_reporting_entity": lei != C, "sector": sector}
    for lei, name, sector in (
        (A, "Bank A", ""),
        (C, "Client C", "Corporate"),
        (INSURER, "Life", "insurer"),
        (BROKER, "Broker", "Securities firm"),
    )
]
WAIVERS = [
    {"reason": "<b>Known</b>", "owner": "Operations", "expires_on": day, **match}
    for day, match in (
        (AS_OF, {"rule_id": "value_code", "trade_id": A + "KNOWN"}),
        (D[12], {"check_id": "CONFIRMED_CODE", "trade_id": A + "LAPSED"}),
        (D[31], {"column_name": "confirmed", "trade_id": A + "CUT"}),
        (D[31], {"metric_id": "unreconciled_terms", "column_name": "fixed_rate_leg1", "counterparty_1": A}),
        (D[31], {"metric_id": "correction_rate"}),
        (D[31], {"rule_id": "VALUE_COED"}),
        (D[31], {}),
        (D[31], {"check_id": "R-2"}),
    )
]
CHECKS = """check_id,rule_id,severity,column_name,actions,condition,message_en
NO_DESK,,,desk,TERMS,"notional_amount_leg1 = 7777 and extra_columns['desk'] not in ('Rates', 'Credit') --",It's {desk}.
TYPO,,,,,extra_columns['Desk'] = 'x',No.
CLEARED_CODE,,off,,,,
,VALUE_DECIMALS,Warning,,,,
"""


def random_sides(seed=1, count=150):
    """By trade, each day's report: whether it has the fault, or None for an EROR."""
    random = Random(seed)
    days = {number: sorted(random.sample(range(2, 14), random.randint(1, 8))) for number in range(count)}
    return {
        f"R{number}": [
            (day, None if 0 < place == len(own) - 1 and random.random() < 0.2 else random.random() < 0.5)
            for place, day in enumerate(own)
        ]
        for number, own in days.items()
    }


def random_rows():
    return [
        report("EROR", name, D[day], CCP, C)
        if is_bad is None
        else alone(name, "MODI" if place else "NEWT", day, CCP, settlement_currency_leg1="YEN" if is_bad else "JPY")
        for name, history in random_sides().items()
        for place, (day, is_bad) in enumerate(history)
    ]


def make(daicho):
    tables = {
        "rates": RATES,
        "entities": ENTITIES,
        "waivers": WAIVERS,
        "book": BOOK,
        "replies": REPLIES,
        "states": STATES,
    }
    for name, rows in {"reports": [*FINDINGS, *BREAKS, *OF_THE_BOOK, *SENT, *MARKET, *random_rows()], **tables}.items():
        daicho.load(rows, f"{name}.csv")
    daicho.load([WAIVERS[2] | {"expires_on": D[6]}], "shorter.csv")
    daicho.workspace.joinpath("checks.csv").write_text(CHECKS.replace("\n", "\r\n", 2), encoding="utf-8-sig")
    daicho.run("config", "owner_column", "Desk")
    daicho.run("run")
