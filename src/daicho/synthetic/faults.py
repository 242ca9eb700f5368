"""Faulty reports, each on a trade of its own, and the one finding that each must raise."""

from daicho.synthetic import products
from daicho.synthetic.margins import margin_report
from daicho.synthetic.market import Market
from daicho.synthetic.parties import CCP, CORPORATES, DEALERS
from daicho.synthetic.products import Product, Terms
from daicho.synthetic.trade import Trade, book

_SCHEDULE = {
    "upi": products.UPIS["JPY amortising swap"],
    "notional_amount_leg1": "3000000000",
    "notional_schedule_amount_leg1": "3000000000;2000000000",
    "notional_schedule_effective_date_leg1": "2027-03-04;2026-09-04",
}
_INDEX = {
    "underlying_identification_type": "X",
    "underlying_index_name": "Synthetic",
    "index_factor": "1",
    "index_version": "1",
}

# Rule, column at fault, product, and what is changed in the NEWT.
_NEW_TRADE_FAULTS: list[tuple[str, str, Product, Terms]] = [
    ("VALUE_CODE", "settlement_currency_leg1", products.swap, {"settlement_currency_leg1": "CNH"}),
    (
        "VALUE_CODE",
        "fixed_rate_day_count_convention_leg1",
        products.swap,
        {"fixed_rate_day_count_convention_leg1": "A021"},
    ),
    ("VALUE_CODE", "contract_type", products.swap, {"contract_type": "FUTR"}),
    ("VALUE_FORMAT", "effective_date", products.swap, {"effective_date": "2026-02-30"}),
    ("VALUE_FORMAT", "notional_amount_leg2", products.swap, {"notional_amount_leg2": "1" * 26}),
    ("VALUE_FORMAT", "index_factor", products.credit_swap, {"index_factor": "1.5"}),
    ("VALUE_FORMAT", "call_amount", products.fx_option, {"call_amount": "0"}),
    ("VALUE_FORMAT", "spread_leg2", products.currency_swap, {"spread_leg2": "123456"}),
    ("VALUE_DECIMALS", "fixed_rate_leg1", products.swap, {"fixed_rate_leg1": "0.012345678951"}),
    ("VALUE_CHECK_DIGITS", "submitter_identifier", products.swap, {"submitter_identifier": "SYNT00DEALERX0000042"}),
    ("VALUE_CHECK_DIGITS", "upi", products.swap, {"upi": "QZSXNTH00001"}),
    (
        "VALUE_CHECK_DIGITS",
        "underlying_identification",
        products.equity_option,
        {"underlying_identification": "JPSYNTH00011"},
    ),
    ("VALUE_DAMAGED", "event_identifier", products.swap, {"event_identifier": "1.54545E+18"}),
    ("UNKNOWN_MIC", "platform_identifier", products.swap, {"platform_identifier": "ZZZ9"}),
    ("MANDATORY", "upi", products.swap, {"upi": ""}),
    ("ACTION_EVENT", "event_type", products.swap, {"event_type": "ETRM"}),
    ("NOT_APPLICABLE", "central_counterparty", products.swap, {"central_counterparty": CCP.lei}),
    ("NOT_APPLICABLE", "underlying_maturity_date", products.swap, {"underlying_maturity_date": "2040-01-01"}),
    ("NOT_EXPECTED", "asset_class", products.fx_forward, {"crypto_asset_indicator": "true"}),
    (
        "TERM_MULTIPLIER",
        "fixed_rate_payment_frequency_period_multiplier_leg1",
        products.credit_swap,
        {"fixed_rate_payment_frequency_period_leg1": "EXPI"},
    ),
    (
        "DATE_ORDER",
        "final_contractual_settlement_date",
        products.swap,
        {"final_contractual_settlement_date": "2026-03-05"},
    ),
    ("DIRECTION", "direction_2_leg2", products.swap, {"direction_2_leg1": "MAKE", "direction_2_leg2": "MAKE"}),
    ("NEEDS_COMPANION", "option_premium_currency", products.swaption, {"option_premium_currency": ""}),
    (
        "NEEDS_FREQUENCY",
        "fixed_rate_day_count_convention_leg1",
        products.swap,
        {"fixed_rate_day_count_convention_leg1": ""},
    ),
    ("NEEDS_TERMS", "strike_price", products.swaption, {"strike_price": "", "strike_price_notation": ""}),
    ("NOT_YET_KNOWN", "notional_amount_leg2", products.swap, {"notional_amount_leg2": "9" * 20 + ".99999"}),
    (
        "STRIKE_PAIR",
        "strike_price_currency",
        products.fx_option,
        {"exchange_rate": "0.007", "exchange_rate_basis": "JPY/USD"},
    ),
    ("NEEDS_DETAIL", "prior_uti", products.swap, {"event_type": "NOVA"}),
    ("NEEDS_DETAIL", "index_series", products.credit_swap, _INDEX | {"index_series": ""}),
    (
        "GROUP_LENGTH",
        "notional_schedule_effective_date_leg1",
        products.yen_swap,
        _SCHEDULE | {"notional_schedule_effective_date_leg1": "2027-03-04"},
    ),
    ("SCHEDULE_ORDER", "notional_schedule_effective_date_leg1", products.yen_swap, _SCHEDULE),
    ("NEGATIVE_NOTIONAL", "notional_amount_leg2", products.swap, {"notional_amount_leg2": "-500000000"}),
    (
        "TRANCHE_ORDER",
        "cds_index_attachment_point",
        products.credit_swap,
        {"cds_index_attachment_point": "0.07", "cds_index_detachment_point": "0.03"},
    ),
]


def client_trade(market: Market, product: Product = products.swap, day: int = 0) -> Trade:
    """A trade that only one side reports, so that a fault in it breaks no reconciliation."""
    # Some dealers are sloppier than others, as in life.
    dealer = market.random.choices(DEALERS, (1, 1, 2, 3, 8))[0]
    return book(market, dealer, market.random.choice(CORPORATES), product(market.random, market.days[day]), day)


def _expect(trade: Trade, rule: str, column: str) -> None:
    trade.market.plant("finding", trade_id=trade.uti, rule_id=rule, column_name=column)


def plant_faults(market: Market) -> None:
    for rule, column, product, changes in _NEW_TRADE_FAULTS:
        trade = client_trade(market, product, market.random.randrange(len(market.days)))
        trade.report("NEWT", trade.day, "TRAD", **changes)
        trade.value_daily()
        _expect(trade, rule, column)
    _plant_history_faults(market)
    _plant_margin_faults(market)


def _plant_history_faults(market: Market) -> None:
    def opened(product: Product = products.swap) -> Trade:
        trade = client_trade(market, product)
        trade.report("NEWT", 0, "TRAD")
        trade.value_daily()
        return trade

    last = market.last_day
    orphan = client_trade(market)
    orphan.report("MODI", last, "TRAD")
    _expect(orphan, "LIFECYCLE_STATE", "action_type")

    twice = client_trade(market, day=last)
    for _ in range(2):
        twice.report("NEWT", last, "TRAD")
    _expect(twice, "LIFECYCLE_STATE", "action_type")

    resent = client_trade(market)
    resent.report("NEWT", 0, "TRAD", notional_currency_leg2="YEN")
    resent.report("NEWT", 0, "TRAD")
    resent.value_daily()
    _expect(resent, "VALUE_CODE", "notional_currency_leg2")

    amended = opened()
    amended.report("MODI", last, "TRAD")
    amended.report("CORR", last, event_timestamp=f"{market.days[last - 1]}T03:00:00Z")
    _expect(amended, "NO_EFFECT", "event_timestamp")

    stranger = opened()
    stranger.report("TERM", last, "ETRM", counterparty_2=CCP.lei)
    _expect(stranger, "LIFECYCLE_PARTY", "counterparty_2")

    late = opened()
    late.report("MODI", last, "TRAD", event_timestamp=f"{market.days[last - 3]}T05:59:59Z")
    _expect(late, "LATE", "reporting_timestamp")

    repeated = opened()
    times = {
        "event_timestamp": f"{market.days[last]}T03:00:00Z",
        "reporting_timestamp": f"{market.days[last]}T09:30:00Z",
    }
    for _ in range(2):
        repeated.report("MODI", last, "TRAD", **times)
    _expect(repeated, "DUPLICATE", "action_type")

    option = client_trade(market, products.swaption)
    option.tamper = lambda _, day, row: row | {"delta": ""} if day == last else row
    option.report("NEWT", 0, "TRAD")
    option.value_daily()
    _expect(option, "MANDATORY", "delta")

    valued = client_trade(market)
    valued.tamper = lambda _, day, row: row | {"valuation_method": "MARK"} if day == last else row
    valued.report("NEWT", 0, "TRAD")
    valued.value_daily()
    _expect(valued, "VALUE_CODE", "valuation_method")

    misnamed = client_trade(market, day=last)
    misnamed.uti = f"trade-{misnamed.uti[-10:]}"
    misnamed.report("NEWT", last, "TRAD")
    misnamed.report("TERM", last, "ETRM")
    for _ in range(2):
        _expect(misnamed, "UTI_FORMAT", "uti")


def _plant_margin_faults(market: Market) -> None:
    initial_margin = {"initial_margin_posted_pre_haircut": "1000", "initial_margin_posted_currency": "JPY"}
    for rule, column, changes in (
        ("MARGIN_CATEGORY", "initial_margin_posted_pre_haircut", initial_margin),
        (
            "MARGIN_HAIRCUT",
            "variation_margin_collected_post_haircut",
            {"variation_margin_collected_post_haircut": "2000"},
        ),
        ("VALUE_FORMAT", "variation_margin_posted_post_haircut", {"variation_margin_posted_post_haircut": "-1"}),
    ):
        trade = client_trade(market)
        trade.report("NEWT", 0, "TRAD")
        trade.value_daily()
        market.report(market.last_day, trade_margin(trade, market.last_day, 1000) | changes)
        _expect(trade, rule, column)

    unknown = {
        "variation_margin_portfolio_code": "NOSUCHPORTFOLIO",
        "initial_margin_portfolio_code": market.identifier(CCP),
    }
    market.report(market.last_day, margin_report(market, DEALERS[-1], DEALERS[0], market.last_day, 1000) | unknown)
    market.plant("finding", trade_id=None, rule_id="LIFECYCLE_PORTFOLIO", column_name="variation_margin_portfolio_code")


def trade_margin(trade: Trade, day: int, value: int) -> Terms:
    """A variation margin report for one trade rather than a portfolio."""
    row = margin_report(trade.market, trade.first, trade.second, day, value)
    kept = {name: text for name, text in row.items() if "portfolio" not in name and not name.startswith("initial")}
    return kept | {"uti": trade.uti, "collateral_portfolio_indicator": "false", "collateralisation_category": "PRCL"}
