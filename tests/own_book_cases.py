"""One firm's reports, books and ledger of three days, with a planted case of each kind. The as-of date is a week later."""

from support import CCP, A, B, C, margin, portfolio, report, swap, valuation

MON, TUE, WED = DAYS = ("2026-03-02", "2026-03-03", "2026-03-04")
AS_OF = "2026-03-10"
SCOPE = 'scope_id,condition,reason\nOWN,"""区分"" = \'社内\' or Desk = \'nobody\'",It\'s internal\n'


def booked(name, day, book="RATES", value="", **changes):
    row = {"book_date": day, "book_name": book, "counterparty_1": A, "uti": A + name if name else "", "desk": "金利"}
    return row | {"notional_amount_leg1": "1000", "valuation_amount": value, "valuation_currency": "JPY"} | changes


def whole(name, day, **changes):
    terms = {k: v for k, v in swap(name).items() if k not in ("action_type", "reporting_timestamp")}
    return booked(name, day) | terms | changes


def in_ledger(code, day, other=B, posted=0, collected=0, **changes):
    row = {"ledger_date": day, "counterparty_1": A, "counterparty_2": other, "variation_margin_portfolio_code": code}
    for flow, amount in (("variation_margin_posted", posted), ("variation_margin_collected", collected)):
        row |= {f"{flow}_pre_haircut": str(amount), f"{flow}_post_haircut": str(amount), f"{flow}_currency": "JPY"}
    return row | changes


def both_codes(code):
    return portfolio(code) | {"initial_margin_portfolio_code": "I" + code}


VALUED = ("FINE", "NEAR", "SIGN", "GAP", "CCY", "BIG", "RISK", "LATE", "WAIVED")
PORTFOLIOS = ("OK", "SWAPPED", "GAP", "EXTRA", "HALF", "EMPTY", "CAT")
REPORTS = [
    *(swap(name) for name in (*VALUED, "FX", "GONE", "NAMED", "OWN", "LONE")),
    swap("MOVED", **portfolio("OF_B")),
    swap("TWIN", expiration_date="2029-01-05", final_contractual_settlement_date="2029-01-09", notional=777),
    *(swap("P" + code, **both_codes(code)) for code in PORTFOLIOS),
    *(valuation(name, 100, day) for name in VALUED for day in DAYS if (name, day) not in {("GAP", TUE), ("LATE", TUE)}),
    valuation("LATE", 100, TUE, reporting_timestamp="2026-03-09T01:00:00Z"),
    *(
        margin("", day, collected=0 if code == "EMPTY" else 50, **both_codes(code))
        for code in PORTFOLIOS
        for day in DAYS
        if (code, day) != ("GAP", TUE)
    ),
    *(margin("LONE", day, collected=5) for day in DAYS),
    report("TERM", "NEVER_WAS"),
]


def rates_book(day):
    values = {"NEAR": "102", "SIGN": "-100" if day != WED else "100", "BIG": "15000", "RISK": "", "WAIVED": "1"}
    currencies = {"CCY": "USD", "BIG": ""}
    return [
        *(booked(n, day, value=values.get(n, "100"), valuation_currency=currencies.get(n, "JPY")) for n in VALUED),
        *(booked("P" + code, day, collateralisation_category="PRC2" if code == "CAT" else "") for code in PORTFOLIOS),
        booked("LONE", day, spread_leg2="0", spread_notation_leg2="3"),
        booked("MOVED", day, counterparty_2=C),
        *[booked("GONE", day)] * (day == MON),
        booked("NAMED" if day == WED else "", day, trade_reference="N1"),
        booked("", day, trade_reference="T1", expiration_date="2029-01-05", notional_amount_leg1="777"),
        booked("", day, trade_reference="1001", notional_amount_leg1="5"),
        whole("UNSENT", day, valuation_amount="7", desk="法人"),
        booked("OWN", day, 区分="社内"),
        booked("", day, trade_reference="INTERNAL", 区分="社内", notional_amount_leg1="6"),
    ]


def fx_book(day):
    unsent = {"desk": "為替", "asset_class": "CURR", "contract_type": "FORW", "notional_amount_leg1": "8"}
    return [booked("FX", day, "FX"), *(booked("", day, "FX", trade_reference=n, **unsent) for n in ("1001", "1002"))]


def ledger(day):
    return [
        in_ledger("OK", day, collected=50, excess_collateral_posted="0", excess_collateral_posted_currency="JPY"),
        in_ledger("SWAPPED", day, posted=50 * (day == TUE), collected=50 * (day != TUE), desk="担保"),
        in_ledger("GAP", day, collected=50),
        in_ledger("CAT", day, collected=50),
        in_ledger("HALF", day, collected=60, variation_margin_collected_post_haircut=""),
        in_ledger("", day, collected=6 if day == MON else 5, uti=A + "LONE"),
        in_ledger("CLEARED", day, CCP, posted=9),
        in_ledger("DORMANT", day, C),
    ]


def load(daicho):
    daicho.load(REPORTS, "own_reports.csv")
    daicho.load([{"lei": CCP, "is_reporting_entity": "true", "is_ccp": "true"}], "own_entities.csv")
    daicho.load(
        [{"reason": "Known", "owner": "Risk", "expires_on": "2027-01-01", "trade_id": A + "WAIVED"}], "own_waivers.csv"
    )
    for day in DAYS:
        daicho.load(rates_book(day), f"rates_{day}.csv")
        daicho.load(ledger(day), f"ledger_{day}.csv")
        risk = {"book_date": day, "book_name": "RISK", "counterparty_1": A, "uti": A + "RISK", "valuation_amount": "90"}
        daicho.load([risk], f"risk_{day}.csv")
    # The FX extract of the last day is late.
    for day in (MON, TUE):
        daicho.load(fx_book(day), f"fx_{day}.csv")
    (daicho.workspace / "scope.csv").write_text(SCOPE, encoding="utf-8")
