"""The XML reader against ISDA's own field values for its 112 JFSA samples."""

import json
import re
from collections import Counter
from contextlib import suppress
from decimal import Decimal

import pytest
from lxml import etree
from support import SHARED, needs_shared

from daicho.ingest.readers.xml.iso20022_records import rows_of
from daicho.ingest.readers.xml.xml_structure import types
from daicho.outputs.exports import iso20022_paths
from daicho.outputs.exports.iso20022_records import FORMATS, UnwritableError, record
from daicho.outputs.exports.xml_writer import as_xml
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
# The values of ISDA's XML that are not written back in the same place, and in how many samples.
NOT_WRITTEN_BACK = {
    "DerivEvt/Id/EvtIdr": 80,  # not in the schema's pattern, so it goes to PstTradRskRdctnIdr
    "TradConf/Confd/TmStmp": 20,  # none of the 138 elements
    "Cdt/RefPty/LEI": 2,  # a RED code, not an LEI
    "FrstLeg/Amt/Amt": 1,  # empty
    "Amt/Amt/@Ccy": 1,  # of that empty amount
    # A party that is not in an LEI's pattern.
    "Lgl/Id/LEI": 1,
    "CtrPty/SubmitgAgt/LEI": 1,
    "CtrPty/NttyRspnsblForRpt/LEI": 1,
}
WRITTEN_ELSEWHERE = {
    "Id/PstTradRskRdctnIdr/Strr": 80,
    "Id/PstTradRskRdctnIdr/Id": 80,
    "Cdt/RefPty/CtrySubDvsn": 2,
    "Othr/Id/Id": 3,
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


def leaves(action):
    tree, found = etree.ElementTree(action), set()
    for element in action.iter("{*}*"):
        path = re.sub(r"\{.*?\}", "", tree.getelementpath(element))
        found |= {(f"{path}/@{name}", text) for name, text in element.items()}
        found |= {(path, (element.text or "").strip())} if len(element) == 0 else set()
    return found


def test_writing_the_samples_gives_their_own_elements_back():
    form, lost, added, exported = FORMATS["auth030"], Counter(), Counter(), 0
    for path in (SHARED / "data/isda/trades").iterdir():
        original = next(etree.parse(path, etree.XMLParser(remove_comments=True)).iter("{*}Rpt"))
        (row,) = rows_of(original, form.message, "")
        kind = types()[form.message.record_type].children[form.tags[row["action_type"]]].type_name
        text = as_xml(iso20022_paths.trade(form.kept(row)), kind)
        theirs, ours = leaves(original[0]), leaves(etree.fromstring(f"<Action>{text}</Action>"))
        for counter, paths in ((lost, theirs - ours), (added, ours - theirs)):
            counter.update("/".join(path.split("/")[-3:]) for path, _ in paths)
        # Most have a made-up identifier or code, which an export refuses.
        with suppress(UnwritableError):
            exported += text in record(form.kept(row), form)
    assert (dict(lost), dict(added)) == (NOT_WRITTEN_BACK, WRITTEN_ELSEWHERE)
    assert exported == 20
