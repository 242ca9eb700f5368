"""Random reports that use every element, with values from the catalogue's own formats."""

from datetime import date, timedelta
from decimal import Decimal

from support import CCP, A, B, C

from daicho.rulebook.catalogue import elements

ELEMENTS = {element.column: element for element in elements()}
TEXTS = ('TONA <3M> & "more"', "日経平均", "]]>", "a'b  c", "=1+1")
CHOICES = {
    "boolean": ("true", "false", "True", "False"),
    "lei": (A, B, CCP),
    "party": (B, C, C + "FUND01"),
    "uti": (A + "T1", B + "9" * 32, "legacy-id_1"),
    "prior_uti": (A + "OLD", "PROV:1.a"),
    "event_identifier": (A, A + "E1", A + "lower"),
    "basket_code": (A, A + "Basket1"),
    "isin": ("JP3633400001",),
    "upi": ("QZXQ4R16245X",),
    "mic": ("XTKS", "XXXX"),
    "reference_entity": ("JP", "JP-13", B),
    "currency_pair": ("USD/JPY",),
    "currency_or_pair": ("JPY",),
    "portfolio_code": ("P1", "p-2.x"),
    "package_identifier": ("PKG:1",),
    "name": TEXTS,
    "long_text": (*TEXTS, "ISIN", "JP3633400001", "AII"),
}


def value(random, column, notation=""):
    form = ELEMENTS[column].notation_formats.get(notation, ELEMENTS[column].format)
    day = date(2024, 1, 1) + timedelta(random.randrange(9000))
    if form.total_digits:
        decimals = random.randint(0, form.decimal_digits)
        most = 10**decimals if form.name == "fraction" else 10 ** random.randint(1, form.total_digits) - 1
        sign = random.choice(("", "-")) if form.pattern.startswith("-") else ""
        return f"{Decimal(f'{sign}{random.randint(1, most)}E-{decimals}'):f}"
    if form.value_type in ("date", "timestamp"):
        return f"{day}" if form.value_type == "date" else f"{day}T{random.randrange(24):02}:30:59Z"
    return random.choice(form.codes or CHOICES[form.name])


class Report(dict):
    def __init__(self, random):
        self.random = random

    def add(self, *columns, notation=""):
        self.update({column: value(self.random, column, notation) for column in columns})

    def maybe(self, *columns):
        """All of them or none."""
        if is_added := self.random.random() < 0.6:
            self.add(*columns)
        return is_added

    def each_maybe(self, names):
        for column in names.split():
            self.maybe(column)

    def repeat(self, *columns, notation=""):
        count = self.random.randint(0, 3)
        self.update({c: ";".join(value(self.random, c, notation) for _ in range(count)) for c in columns if count})

        for column in columns:
            if count > 1 and column.endswith(("end_date", "end_date_leg1", "payer")) and self.random.random() < 0.3:
                self[column] = self[column].rpartition(";")[0] + ";"

    def price(self, name, leg="", schedule=""):
        if self.maybe(f"{name}_notation{leg}"):
            notation = self[f"{name}_notation{leg}"]
            self.add(name + leg, *[f"{name}_currency{leg}"] * (notation == "1"), notation=notation)
            if schedule:
                self.repeat(
                    *(f"{schedule}_{part}" for part in ("price", "effective_date", "end_date")), notation=notation
                )

    def add_parties(self, action):
        self.add("uti", "counterparty_1", "counterparty_2", "reporting_timestamp")
        self.each_maybe("submitter_identifier entity_responsible_for_reporting clearing_member event_timestamp")
        self.update(action_type=action, counterparty_2_identifier_type=str(len(self["counterparty_2"]) == 20))
        self.each_maybe("initial_margin_portfolio_code variation_margin_portfolio_code")
        self["collateral_portfolio_indicator"] = str(any(name.endswith("portfolio_code") for name in self))

    def add_leg(self, leg):
        if self.maybe(f"notional_amount{leg}", f"notional_currency{leg}"):
            self.repeat(*(f"notional_schedule_{part}{leg}" for part in ("amount", "effective_date", "end_date")))
        self.each_maybe(f"total_notional_quantity{leg} quantity_unit_of_measure{leg}")
        self.repeat(*(f"quantity_schedule_{part}{leg}" for part in ("quantity", "effective_date", "end_date")))
        if self.maybe(f"settlement_currency{leg}") or leg == "_leg1":
            self.maybe(f"fixing_date{leg}")
        kind = self.random.choice(("fixed_rate", "floating_rate"))
        self.each_maybe(" ".join(name for name in ELEMENTS if name.startswith(kind) and name.endswith(leg)))
        if kind == "floating_rate":
            self.price("spread", leg)


def trade_report(random):
    row = Report(random)
    row.add_parties(random.choice(("NEWT", "MODI", "CORR", "EROR", "TERM", "REVI", "PRTO", "VALU")))
    row.each_maybe(
        """effective_date expiration_date early_termination_date execution_timestamp platform_identifier confirmed prior_uti
        final_contractual_settlement_date valuation_timestamp valuation_method delta price_unit_of_measure first_exercise_date
        option_premium_payment_date exchange_rate exchange_rate_basis event_type event_identifier index_factor upi
        embedded_option_type delivery_type asset_class reference_entity crypto_asset_indicator underlying_maturity_date seniority
        index_series index_version cds_index_attachment_point cds_index_detachment_point contract_type option_style option_type
        package_identifier"""
    )
    if row["action_type"] == "PRTO":
        row.maybe("new_sdr_identifier")
    if not row.maybe("direction_1") and row.maybe("direction_2_leg1"):
        row.maybe("direction_2_leg2")
    if row.maybe("cleared") and row["cleared"] != "N":
        row.each_maybe("central_counterparty clearing_receipt_timestamp original_swap_uti original_swap_sdr_identifier")
        row.each_maybe("clearing_account_origin" * (row["cleared"] == "Y"))
    for name in ("valuation", "option_premium", "call", "put"):
        row.maybe(f"{name}_amount", f"{name}_currency")
    for name, schedule in (("price", "price_schedule"), ("strike_price", "strike_schedule")):
        row.price(name, schedule=schedule)
    for name in ("package_transaction_price", "package_transaction_spread"):
        row.price(name)
    row.repeat(*(name for name in ELEMENTS if name.startswith("other_payment")))
    for leg in ("_leg1", "_leg2"):
        row.add_leg(leg)
    row.add("underlying_identification_type")
    if row["underlying_identification_type"] == "B":
        row.maybe("custom_basket_code")
        row.repeat("basket_constituent_identifier", "basket_constituent_identifier_source")
    else:
        row.add("underlying_identification")
        row.each_maybe(
            "underlying_index_indicator underlying_index_name" * (row["underlying_identification_type"] == "X")
        )
    return row


def margin_report(random):
    row = Report(random)
    row.add_parties("MARU")
    row.add("collateralisation_category")
    for flow in ("posted", "collected"):
        row.maybe(f"excess_collateral_{flow}", f"excess_collateral_{flow}_currency")
        for name in (f"initial_margin_{flow}", f"variation_margin_{flow}"):
            if row.maybe(f"{name}_pre_haircut", f"{name}_currency"):
                row.maybe(f"{name}_post_haircut")
    return row
