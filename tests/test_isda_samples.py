"""The XML reader against ISDA's own field values for its 112 JFSA samples."""

import json
import re
from collections import Counter
from decimal import Decimal

import pytest
from support import SHARED, needs_shared

from daicho.rulebook.catalogue import elements

pytestmark = needs_shared
COLUMNS = {element.column for element in elements()}
RENAMED = {
    "cd_sindex_attachment_point": "cds_index_attachment_point",
    "cd_sindex_detachment_point": "cds_index_detachment_point",
    "crypto_asset_underlying_indicator": "crypto_asset_indicator",
    "maturity_date_of_the_underlying": "underlying_maturity_date",
    "name_of_the_underlying_index": "underlying_index_name",
    "report_submitting_entity_id": "submitter_identifier",
    "series": "index_series",
    "series_version": "index_version",
    "unique_product_identifier": "upi",
    "unique_transaction_identifier": "uti",
    "basket_constituents_identifier": "basket_constituent_identifier",
    "basket_constituents_source": "basket_constituent_identifier_source",
    "other_payment_payment_type": "other_payment_type",
    "notional_amount_schedule_value": "notional_schedule_amount",
    "notional_amount_schedule_effective_date": "notional_schedule_effective_date",
    "strike_price_schedule_price": "strike_schedule_price",
    "strike_price_schedule_effective_date": "strike_schedule_effective_date",
    "floating_rate_reset_frequency_multiplier": "floating_rate_reset_frequency_period_multiplier",
}
NOT_ELEMENTS = {"confirmationTimestamp", "nonReportable", "technicalRecordId", "payerFormat", "receiverFormat"}
NOTATIONS = {"Monetary": "1", "Decimal": "3", "Basis": "4"}

# Values that ISDA's JSON has and its XML does not, and in how many samples.
NO_PLACE_IN_THE_XML = {
    "cleared": 20,  # I, with no TradClr written
    "total_notional_quantity_leg1": 12,  # all nines
    "underlying_identification_type": 9,  # X, with no index named
    "strike_price_currency": 7,  # a pair, where the XML has room for one currency
    "counterparty_2": 4,
    "underlying_identification": 2,  # of a basket
    "underlying_index_name": 1,
    "price_notation": 1,  # with no price
    "counterparty_2_identifier_type": 1,  # masked
    "other_payment_receiver": 1,  # masked
}
# Where the XML says something that the JSON does not: column, XML value and JSON value.
DIFFERENT = {
    ("collateral_portfolio_indicator", "false", "True"): 23,  # the XML has NOAP for both portfolio codes
    ("option_premium_currency", "CAD", None): 1,
    ("option_premium_currency", "USD", None): 1,
}


def flatten(node, path=()):
    if isinstance(node, list):
        items = [dict(flatten(item, path)) for item in node]
        yield from ((key, ";".join(item.get(key, "") for item in items)) for key in set().union(*items))
    elif isinstance(node, dict):
        for key, value in node.items():
            if key not in NOT_ELEMENTS:
                yield from flatten(
                    value, path if key in ("periodicPayment", "monetary", "decimal", "basis") else (*path, key)
                )
    else:
        leg, names = (f"_{path[0]}", path[1:]) if path[0] in ("leg1", "leg2") else ("", path)
        name = re.sub(r"(?<=[a-z])(?=[A-Z0-9])|(?<=[0-9])(?=[A-Z])", "_", "_".join(names)).lower()
        yield RENAMED.get(name, name) + leg, NOTATIONS.get(node, str(node))


def comparable(text):
    return [
        Decimal(part) if re.fullmatch(r"-?[0-9.]+", part) else part.replace("True", "true").replace("False", "false")
        for part in text.split(";")
    ]


@pytest.fixture(scope="module")
def samples(shared_daicho):
    shared_daicho.run("load", SHARED / "data/isda/trades")
    ours = {row["_source_file"]: {k: v for k, v in row.items() if k in COLUMNS} for row in shared_daicho.raw()}
    folder = SHARED / "data/isda/field-values"
    return [
        (row, dict(flatten(json.loads((folder / name).with_suffix(".json").read_text(), parse_float=Decimal))))
        for name, row in ours.items()
    ]


def test_every_mapped_element_has_isdas_value(samples):
    assert len(samples) == 112
    assert all(set(theirs) <= COLUMNS for _, theirs in samples)
    different = Counter(
        (column, ours[column], theirs.get(column))
        for ours, theirs in samples
        for column in ours
        if comparable(ours[column]) != comparable(theirs.get(column, ""))
    )
    assert dict(different) == DIFFERENT


def test_only_the_listed_values_are_missing(samples):
    missing = Counter(column for ours, theirs in samples for column in theirs if column not in ours)
    assert dict(missing) == NO_PLACE_IN_THE_XML


def test_the_samples_faults_are_findings(real_files):
    assert real_files.value("select count(*) from fct_reports where source_file like '%.xml'") == 112
    assert real_files.value("select count(*) from fct_findings where reported_value = 'COMM'") == 16
