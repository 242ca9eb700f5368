"""One trade for each case, all in one build. The expected elements come from annex 1 of the guideline."""

from decimal import Decimal

import pytest
from support import CCP, STRUCTURAL_TESTS, A, B, C, margin, portfolio, report, swap, valuation

CLEARED = {"cleared": "Y", "central_counterparty": CCP, "clearing_member": A, "clearing_account_origin": "HOUS"}
BOUGHT = {"direction_1": "BYER", "direction_2_leg1": "", "direction_2_leg2": ""}
STRIKE = {"strike_price": "0.01", "strike_price_notation": "3"}
OPTION = BOUGHT | STRIKE | {"contract_type": "OPTN"}
SWAPTION = OPTION | {"contract_type": "SWPT", "underlying_maturity_date": "2036-03-04"}
EQUITY = {"asset_class": "EQUI", "total_notional_quantity_leg1": "5", "quantity_unit_of_measure_leg1": "SHAS"}
PRICED = EQUITY | {"price": "1", "price_notation": "1", "price_currency": "JPY", "price_unit_of_measure": "SHAS"}
CREDIT = BOUGHT | {"asset_class": "CRDT", "seniority": "SNDB", "reference_entity": C}
INDEX = CREDIT | {
    "reference_entity": "",
    "underlying_identification_type": "X",
    "underlying_index_name": "iTraxx Japan",
}
FX_OPTION = OPTION | {"asset_class": "CURR", "exchange_rate": "150", "exchange_rate_basis": "USD/JPY"}
FX_OPTION |= {"strike_price": "150", "strike_price_notation": "1", "strike_price_currency": "USD/JPY"}
PREMIUM = {"option_premium_amount": "1", "option_premium_currency": "JPY", "option_premium_payment_date": "2026-03-04"}
PAYMENTS = {"other_payment_amount": "1;2", "other_payment_type": "UFRO;PEXH", "other_payment_currency": "JPY;USD"}
PAYMENTS |= {"other_payment_date": "2026-03-04;2026-03-05"}
PAYMENTS |= {"other_payment_payer": f"{A};{B}", "other_payment_receiver": f"{B};{A}"}
NO_FIXED_LEG = {name: "" for name in swap("") if name.startswith("fixed_rate")}
NO_FLOATING_LEG = {name: "" for name in swap("") if name.startswith("floating_rate")}
PACKAGE = {"package_identifier": "P1", "package_transaction_price": "1", "package_transaction_price_notation": "3"}
SCHEDULE = {"notional_schedule_amount_leg1": "1000;8", "notional_schedule_effective_date_leg1": "2026-03-04;2027-03-04"}

# Name: changes to a valid swap, and the elements in error.
NEW_TRADES = {
    "CLEAN": ({}, []),
    "CLEARED": (CLEARED, []),
    "LEGACYUPI": (
        {"upi": "", **{f"{t}_timestamp": "2025-04-06T14:59:59Z" for t in ("execution", "event", "reporting")}},
        [],
    ),
    "NEWUPI": (
        {"upi": "", **{f"{t}_timestamp": "2025-04-06T15:00:00Z" for t in ("execution", "event", "reporting")}},
        [107],
    ),
    "PERSON": ({"counterparty_2": A + "CLIENT1", "counterparty_2_identifier_type": "False"}, []),
    "NOTLEI": ({"counterparty_2": A + "CLIENT1"}, [8]),
    "SELF": ({"counterparty_2": A}, [8]),
    "BADLEI": ({"counterparty_2": "30030090CN1WA6ED1054"}, [8]),
    "BADREPORTER": ({"counterparty_1": "30030090CN1WA6ED1054"}, [7]),
    "ISIN": (EQUITY | {"underlying_identification_type": "I", "underlying_identification": "JP3633400001"}, []),
    "BADISIN": (EQUITY | {"underlying_identification_type": "I", "underlying_identification": "JP3633400002"}, [111]),
    "NOISIN": ({"underlying_identification_type": "I"}, [111]),
    "NOINDEX": ({"underlying_identification_type": "X"}, [111]),
    "MISREAD": ({"floating_rate_indicator_leg2": "EUOH"}, [115]),
    "SWISS": ({"floating_rate_indicator_leg2": "EUCH"}, []),
    "COUNTRY": ({"reference_entity": "JP-13"}, []),
    "NOCOUNTRY": ({"reference_entity": "ZZ"}, [114]),
    "ROUNDED": ({"notional_amount_leg1": "1.000005"}, [87]),
    "NINESTOOLONG": ({"notional_amount_leg1": "9" * 20 + ".999999"}, [87]),
    "EXPONENT": ({"notional_amount_leg1": "1e3"}, [87]),
    "BASISPOINTS": ({"spread_leg2": "25", "spread_notation_leg2": "4"}, []),
    "HALFPOINT": ({"spread_leg2": "25.5", "spread_notation_leg2": "4"}, [72]),
    "PERCENT": ({"spread_leg2": "0.25", "spread_notation_leg2": "2"}, [74]),
    "NONOTATION": ({"spread_leg2": "25"}, [74]),
    "SPREADCCY": ({"spread_leg2": "25", "spread_notation_leg2": "4", "spread_currency_leg2": "JPY"}, [73]),
    "PRICED": (PRICED, []),
    "PRICECCY": (PRICED | {"price_currency": ""}, [65]),
    "PRICEUNIT": (PRICED | {"price_unit_of_measure": ""}, [67]),
    "SWAPPRICE": ({"price": "0.1", "price_notation": "3"}, [64]),
    "PREMIUM": ({"option_premium_amount": "1", "option_premium_currency": "JPY"}, [81]),
    "CALLABLE": (PREMIUM | {"embedded_option_type": "CANC"}, []),
    "PHYSICAL": ({"delivery_type": "PHYS", "settlement_currency_leg1": "JPY", "settlement_currency_leg2": "JPY"}, [21]),
    "CASH": ({"delivery_type": "CASH"}, [21]),
    "NOMEMBER": (CLEARED | {"clearing_member": ""}, [17]),
    "BETA": (CLEARED | {"event_type": "CLRG", "prior_uti": A + "X"}, [23, 24]),
    "NOPLATFORM": ({"platform_identifier": ""}, [18]),
    "NOSTATUS": ({"cleared": "", "central_counterparty": CCP}, [15]),
    "NOEVENT": ({"event_type": ""}, [102]),
    "BADEVENT": ({"event_type": "EART"}, [102]),
    "COMP": ({"event_type": "COMP"}, [103]),
    "COMPPRIOR": ({"event_type": "COMP", "event_identifier": A + "1", "prior_uti": A + "X"}, [26]),
    "NODIRECTION": ({"direction_2_leg1": "", "direction_2_leg2": ""}, [11]),
    "BOTHDIRECTIONS": ({"direction_1": "BYER"}, [10]),
    "BADDIRECTION": (OPTION | {"direction_1": "BUY"}, [10]),
    "ADHOC": ({"fixed_rate_payment_frequency_period_leg1": "ADHO"}, [29]),
    "NOFREQUENCY": ({"fixed_rate_payment_frequency_period_leg1": ""}, [28]),
    "NOCURRENCY": ({"notional_currency_leg1": ""}, [90]),
    "QUANTITY": ({"total_notional_quantity_leg1": "5"}, [93]),
    "INDEX": (INDEX, [105, 122, 123]),
    "PAYMENTS": (PAYMENTS, []),
    "SHORTGROUP": (PAYMENTS | {"other_payment_type": "UFRO"}, [34]),
    "BADITEM": (PAYMENTS | {"other_payment_currency": "JPY;YEN"}, [35]),
    "PACKAGE": (PACKAGE, []),
    "EMPTYPACKAGE": ({"package_identifier": "P1"}, [133]),
    "NOPACKAGE": (PACKAGE | {"package_identifier": ""}, [133]),
    "PRICEANDSPREAD": (
        PACKAGE | {"package_transaction_spread": "1", "package_transaction_spread_notation": "4"},
        [136],
    ),
    "SCHEDULE": (SCHEDULE | {"notional_schedule_end_date_leg1": "2027-03-03;"}, []),
    "OVERLAP": (SCHEDULE | {"notional_schedule_end_date_leg1": "2027-06-01;"}, [95]),
    "NOAP": ({"collateral_portfolio_indicator": "False", "variation_margin_portfolio_code": "NOAP"}, []),
    "CODE": ({"collateral_portfolio_indicator": "False", "variation_margin_portfolio_code": "P"}, [63]),
    "BACKWARDS": ({"effective_date": "2032-01-01"}, [2]),
    "TOOSOON": ({"event_timestamp": "2026-03-01T23:59:59Z"}, [104]),
    "NOCLOCK": ({"event_timestamp": "2026-03-02T00:00:00Z"}, []),
    "FUTURE": ({"event_timestamp": "2062-03-02T02:00:00Z"}, [104]),
    "NOZONE": ({"execution_timestamp": "2026-03-02 02:00:00"}, [5]),
    "SWAPDELTA": ({"delta": "0.5"}, [43]),
    "NOSETTLEMENT": ({"final_contractual_settlement_date": ""}, [20]),
    "NORATE": (NO_FIXED_LEG, [71]),
    "NORATELEG2": (NO_FLOATING_LEG, [71]),
    "NOSTRIKE": (OPTION | dict.fromkeys(STRIKE, ""), [75]),
    "SWAPTION": (SWAPTION, []),
    "NOMATURITY": (SWAPTION | {"underlying_maturity_date": ""}, [120]),
    "FXOPTION": (FX_OPTION, []),
    "OTHERPAIR": (FX_OPTION | {"strike_price_currency": "JPY/USD"}, [76]),
    "CREDIT": (CREDIT, []),
    "NOSENIORITY": (CREDIT | {"seniority": ""}, [121]),
    "NOENTITY": (CREDIT | {"reference_entity": ""}, [114]),
    "HALFTRANCHE": (CREDIT | {"cds_index_attachment_point": "0.03"}, [125]),
    "NOQUANTITY": ({"asset_class": "EQUI"}, [97]),
    "EMPTYBASKET": (EQUITY | {"underlying_identification_type": "B", "custom_basket_code": A + "1"}, [127]),
    "PREMIUMDATE": (OPTION | PREMIUM | {"option_premium_payment_date": ""}, [83]),
    "FREEOPTION": (OPTION | PREMIUM | {"option_premium_amount": "0", "option_premium_payment_date": ""}, []),
    "PREMIUMCCY": (OPTION | {"option_premium_currency": "JPY"}, [81]),
    "NOPAYER": (PAYMENTS | {"other_payment_payer": ""}, [37]),
    "NORESET": ({"floating_rate_reset_frequency_period_multiplier_leg2": "3"}, [31]),
    "ONELEG": ({"direction_2_leg1": ""}, [11]),
    "NOCODE": ({"collateral_portfolio_indicator": "True"}, [63]),
    "TOUCHING": (SCHEDULE | {"notional_schedule_end_date_leg1": "2027-03-04;"}, [95]),
}
# Name: changes to a valid swap, and the elements with a warning. None has an error.
REMARKS = {
    "BOUGHTSWAP": (BOUGHT, [10]),
    "PAIDOPTION": (STRIKE | {"contract_type": "OPTN"}, [11]),
    "CALL": (
        FX_OPTION | {"call_amount": "999", "call_currency": "JPY", "put_amount": "1000", "put_currency": "JPY"},
        [88],
    ),
    "EUROPEAN": (OPTION | {"option_style": "EURO", "first_exercise_date": "2031-03-04"}, []),
    "EARLY": (OPTION | {"option_style": "EURO", "first_exercise_date": "2030-03-04"}, [84]),
    "STEPPED": (SCHEDULE | {"notional_schedule_amount_leg1": "900;8"}, [94]),
    "NINES": ({"notional_amount_leg1": "9" * 25}, [87]),
    "NINESDECIMALS": ({"notional_amount_leg1": "9" * 20 + ".99999"}, [87]),
    "NINESWHOLE": ({"notional_amount_leg1": "9" * 20}, [87]),
    "FEWNINES": ({"notional_amount_leg1": "999999999"}, []),
}
OLD = {f"{name}_timestamp": "2023-05-01T01:00:00Z" for name in ("execution", "event", "reporting")}
OTHERS = {
    "OPTION": (
        [swap("OPTION", **OPTION), valuation("OPTION", 1), valuation("OPTION", 1, "2026-03-03", delta="1")],
        [43],
    ),
    "TERMINATED": ([swap("TERMINATED"), report("TERM", "TERMINATED", "2026-03-03", early_termination_date="")], [3]),
    "AFTEREXPIRY": (
        [swap("AFTEREXPIRY"), report("TERM", "AFTEREXPIRY", "2026-03-03", early_termination_date="2032-01-01")],
        [3],
    ),
    "ENDEDUTC": (
        [
            swap("ENDEDUTC"),
            report(
                "TERM",
                "ENDEDUTC",
                "2026-03-04",
                event_timestamp="2026-03-03T20:00:00Z",
                early_termination_date="2026-03-03",
            ),
        ],
        [],
    ),
    "NEVERBEGAN": (
        [swap("NEVERBEGAN"), report("TERM", "NEVERBEGAN", "2026-03-01", reporting_timestamp="2026-03-03T09:00:00Z")],
        [104],
    ),
    "NOHAIRCUT": ([swap("NOHAIRCUT"), margin("NOHAIRCUT", variation_margin_posted_post_haircut="")], [52]),
    "LEGACY": ([swap("LEGACY", **OLD, **NO_FIXED_LEG, final_contractual_settlement_date="", confirmed="")], []),
    "LEGACYPAIR": ([swap("LEGACYPAIR", **OLD, **(FX_OPTION | {"strike_price_currency": "JPY/USD"}))], []),
    "BADACTION": ([swap("BADACTION", action_type="NEW")], [101]),
    "CORREVENT": ([swap("CORREVENT"), swap("CORREVENT", "CORR", "2026-03-03", event_type="TRAD")], [102]),
    "NOFLOW": ([swap("NOFLOW"), margin("NOFLOW", collateralisation_category="OWP1")], [45]),
    "ONEWAY": ([swap("ONEWAY"), margin("ONEWAY", collected=5, collateralisation_category="PRC1")], [54]),
    "old-id": ([swap("", uti="old-id", **OLD), valuation("", 1, uti="old-id")], []),
    "new-id": ([swap("", uti="new-id")], [25]),
}


@pytest.fixture(scope="module")
def built(shared_daicho):
    rows = [swap(name, **changes) for name, (changes, _) in (NEW_TRADES | REMARKS).items()]
    rows += [row for reports, _ in OTHERS.values() for row in reports]
    rows += [swap("P", **portfolio("Code")), *(margin("", **portfolio(code)) for code in ("Code", "CODE"))]
    rows.append(margin("", "2026-03-01", **portfolio("Code")))
    for name, reported in (("UPGRADED", "2024-09-28T14:59:59Z"), ("OVERDUE", "2024-09-28T15:00:00Z")):
        times = {"event_timestamp": "2024-04-01T00:00:00Z", "reporting_timestamp": reported}
        rows += [swap(name, **OLD), swap(name, "MODI", event_type="UPDT", **(OLD | times))]
    for name, reported in (("GOLDEN", "2026-05-08T14:59:59Z"), ("GOLDENLATE", "2026-05-08T15:00:00Z")):
        rows.append(swap(name, day="2026-05-01", reporting_timestamp=reported))
    rows.append(swap("BOOKEDLATE", day="2026-03-16", execution_timestamp="2026-03-02T02:00:00Z"))
    rows.append(
        swap(
            "NOVATED",
            day="2026-03-16",
            execution_timestamp="2026-03-02T02:00:00Z",
            event_type="NOVA",
            prior_uti=A + "X",
        )
    )
    shared_daicho.load(rows)
    shared_daicho.build_only("fct_reports", *STRUCTURAL_TESTS)
    return shared_daicho


@pytest.mark.parametrize("name", NEW_TRADES | OTHERS)
def test_each_fault_gives_one_error_on_its_element(built, name):
    query = """select element_number from fct_findings join fct_reports using (report_id)
        where severity = 'error' and trade_id in (?, ?) order by 1"""
    assert [number for (number,) in built.rows(query, A + name, name)] == (NEW_TRADES | OTHERS)[name][1]


@pytest.mark.parametrize("name", REMARKS)
def test_a_remark_of_annex_1_gives_a_warning(built, name):
    query = "select element_number, severity from fct_findings join fct_reports using (report_id) where trade_id = ?"
    assert built.rows(query, A + name) == [(number, "warning") for number in REMARKS[name][1]]


def test_all_nines_are_not_a_notional(built):
    query = "select trade_id[21:], notional_amount_leg1 from dim_trades where trade_id like '%NINES%' order by 1"
    assert built.rows(query) == [
        ("FEWNINES", 999999999),
        ("NINES", None),
        ("NINESDECIMALS", None),
        ("NINESTOOLONG", None),
        ("NINESWHOLE", None),
    ]


def test_a_bad_field_hides_no_trade(built):
    outstanding = {name for (name,) in built.rows("select trade_id[21:] from dim_trades where status = 'OUTSTANDING'")}
    assert outstanding >= set(NEW_TRADES)


def test_bad_values_are_null_and_excess_decimals_round_half_up(built):
    query = "select notional_amount_leg1, spread_leg2, other_payment_currency from fct_reports where trade_id = ?"
    assert built.rows(query, A + "ROUNDED") == [(Decimal("1.00001"), None, None)]
    assert built.rows(query, A + "EXPONENT") == [(None, None, None)]
    assert built.rows(query, A + "HALFPOINT") == [(1000, 26, None)]
    assert built.rows(query, A + "BADITEM") == [(1000, None, ["JPY", None])]
    assert built.value("select count(*) from fct_findings where reported_value in ('1e3', '1.000005', 'JPY;YEN')") == 3


def test_a_portfolio_margin_needs_an_earlier_trade_with_the_same_codes(built):
    query = """select variation_margin_portfolio_code, report_date::string, disposition from fct_reports
        where trade_id is null and counterparty_2 = ? order by all"""
    assert built.rows(query, B) == [
        ("CODE", "2026-03-02", "REJECTED"),
        ("Code", "2026-03-01", "REJECTED"),
        ("Code", "2026-03-02", "ACCEPTED"),
    ]


def test_deadlines_follow_the_bank_calendar_and_the_upgrade_period(built):
    # Friday 1 May 2026 is followed by Golden Week, so T+2 is Friday 8 May.
    assert built.rows("select trade_id[21:] from fct_reports where is_late order by 1") == [
        ("BOOKEDLATE",),
        ("GOLDENLATE",),
        ("OVERDUE",),
    ]


def test_strict_rejects_exactly_the_reports_with_errors(built, tmp_path):
    strict = built.copy(tmp_path)
    strict.run("config", "strict", "true")
    strict.build_only("fct_reports", *STRUCTURAL_TESTS)
    assert strict.rows("select distinct disposition, error_count > 0 from fct_reports order by 1") == [
        ("ACCEPTED", False),
        ("REJECTED", True),
    ]
    assert strict.value("select count(*) from dim_trades where trade_id = ?", A + "BADLEI") == 0
