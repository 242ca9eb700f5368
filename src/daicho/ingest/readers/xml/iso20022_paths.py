"""Where each JFSA element lies in auth.030 (trades and valuations), auth.108 (margins) and their states."""

from datetime import date
from typing import Any

from daicho.ingest.readers.xml.xml_mapping import (
    KEPT,
    Copying,
    Mapping,
    Marked,
    Record,
    Repeated,
    appended,
    converted,
    from_percent,
    money,
    plain_decimal,
    put,
    signed_money,
    text_of,
)

TRADE_ACTIONS = {
    "New": "NEWT",
    "Mod": "MODI",
    "Crrctn": "CORR",
    "Termntn": "TERM",
    "ValtnUpd": "VALU",
    "Err": "EROR",
    "PortOut": "PRTO",
    "Rvv": "REVI",
}
# Err is left out on purpose: it cancels a margin report, and as EROR it would cancel the trade.
MARGIN_ACTIONS = dict.fromkeys(("MrgnUpd", "New", "Crrctn"), "MARU")

SIDES = "sides"


def _organisation(column: str) -> Mapping:
    return {"LEI": column, "Othr/Id/Id": column, "AnyBIC": column}


def _party(column: str) -> Mapping:
    return {"Lgl/Id": _organisation(column), "Ntrl/Id/Id/Id": column}


def _payment_party(column: str) -> Mapping:
    return {"Lgl": _organisation(column), "Ntrl/Id/Id": column}


def _identifier(column: str) -> Mapping:
    return {"UnqTxIdr": column, "Prtry/Id": column}


def _price(column: str, notation: str, currency: str) -> Mapping:
    return {
        "MntryVal": signed_money(column, currency, **{notation: "1"}),
        "Dcml": converted(column, plain_decimal, **{notation: "3"}),
        "Pctg": converted(column, from_percent, **{notation: "3"}),
        "Yld": converted(column, from_percent, **{notation: "3"}),
        "BsisPtSprd": converted(column, plain_decimal, **{notation: "4"}),
        # The guideline has no notation for these, so the missing notation becomes a finding.
        "Unit": column,
        "Othr/Val": column,
    }


def _schedule(name: str, suffix: str, value: Mapping) -> Repeated:
    dates = {"UadjstdFctvDt": f"{name}_effective_date{suffix}", "UadjstdEndDt": f"{name}_end_date{suffix}"}
    return Repeated(name + suffix, dates | value)


def _period(name: str, leg: str) -> Mapping:
    return {"Unit": f"{name}_{leg}", "Val": f"{name}_multiplier_{leg}"}


def _frequency(name: str, leg: str) -> Mapping:
    return {"Term": _period(name, leg), "Prtry": f"{name}_{leg}"}


def _unit(column: str) -> Mapping:
    return {"Cd": column, "Prtry/Id": column}


def _interest(leg: str) -> Mapping:
    return {
        "Fxd/Rate/Dcml": f"fixed_rate_{leg}",
        "Fxd/Rate/Rate": converted(f"fixed_rate_{leg}", from_percent),
        "Fxd/DayCnt/Cd": f"fixed_rate_day_count_convention_{leg}",
        "Fxd/PmtFrqcy": _frequency("fixed_rate_payment_frequency_period", leg),
        "Fltg/Nm": f"floating_rate_name_{leg}",
        "Fltg/Rate/Cd": f"floating_rate_indicator_{leg}",
        "Fltg/Rate/Prtry": f"floating_rate_indicator_{leg}",
        "Fltg/RefPrd": _period("floating_rate_reference_period", leg),
        "Fltg/Sprd": _price(f"spread_{leg}", f"spread_notation_{leg}", f"spread_currency_{leg}"),
        "Fltg/DayCnt/Cd": f"floating_rate_day_count_convention_{leg}",
        "Fltg/PmtFrqcy": _frequency("floating_rate_payment_frequency_period", leg),
        "Fltg/RstFrqcy": _frequency("floating_rate_reset_frequency_period", leg),
    }


def _notional(leg: str) -> Mapping:
    scheduled = {"Amt": signed_money(f"notional_schedule_amount_{leg}", f"notional_currency_{leg}")}
    return {
        "Amt": signed_money(f"notional_amount_{leg}", f"notional_currency_{leg}"),
        "SchdlPrd": _schedule("notional_schedule", f"_{leg}", scheduled),
        "Ccy": f"notional_currency_{leg}",
    }


def _quantity(leg: str) -> Mapping:
    unit = {"UnitOfMeasr": _unit(f"quantity_unit_of_measure_{leg}")}
    return unit | {
        "TtlQty": f"total_notional_quantity_{leg}",
        "Dtls/SchdlPrd": _schedule("quantity_schedule", f"_{leg}", unit | {"Qty": f"quantity_schedule_quantity_{leg}"}),
    }


def _legs(build: Any) -> Mapping:
    return {"FrstLeg": build("leg1"), "ScndLeg": build("leg2")}


def _at_midnight(text: str) -> str:
    """Makes a date into a timestamp at 00:00:00, which the guideline allows when the time of day is unknown."""
    return f"{text}T00:00:00Z"


def _is_date(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


@Copying(str)
def _final_settlement(element: Any, record: Record) -> None:
    """The latest of the settlement dates, or one that is no date, so that it is found."""
    if text := text_of(element):
        both = (text, record.get("final_contractual_settlement_date", text))
        record["final_contractual_settlement_date"] = max(both, key=lambda day: (not _is_date(day), day))
    if any(other is not None and other.tag == element.tag for other in (element.getprevious(), element.getnext())):
        record[KEPT].append(element)


def _fixing_date(element: Any, record: Record) -> None:
    """Sets leg 1's fixing date, unless its settlement currency has given one."""
    if (text := text_of(element)) and record.setdefault("fixing_date_leg1", text) != text:
        record[KEPT].append(element)


@Copying(None)
def _other_source(element: Any, record: Record) -> None:
    """Reads an underlying that has another kind of identifier. The guideline asks for an ISIN, so it becomes a finding."""
    if text_of(element).upper() == "ISIN":
        put(record, "underlying_identification_type", "I")
    record[KEPT].append(element)


@Copying(str)
def _single_portfolio(element: Any, record: Record) -> None:
    if text := text_of(element):
        for kind in ("initial", "variation"):
            put(record, f"{kind}_margin_portfolio_code", text)
        record["collateral_portfolio_indicator"] = "true"


@Copying(None)
def _no_portfolio(element: Any, record: Record) -> None:
    record.setdefault("collateral_portfolio_indicator", "false")
    if text_of(element) != "NOAP":
        record[KEPT].append(element)


def _portfolio(column: str) -> Mapping:
    return {"Prtfl/Cd": converted(column, str, collateral_portfolio_indicator="true"), "NoPrtfl": _no_portfolio}


_PORTFOLIOS = {
    "Prtfl/Cd": _single_portfolio,
    "Prtfl/NoPrtfl": _no_portfolio,
    "MrgnPrtflCd/InitlMrgnPrtflCd": _portfolio("initial_margin_portfolio_code"),
    "MrgnPrtflCd/VartnMrgnPrtflCd": _portfolio("variation_margin_portfolio_code"),
}
_TRADE_ID = {"UnqTxIdr": "uti", "Prtry/Id": "proprietary_id"}
_OTHER_THAN_LEI = converted("counterparty_2", str, counterparty_2_identifier_type="false")
_PARTIES = {
    "RptgCtrPty/Id": _party("counterparty_1"),
    "RptgCtrPty/DrctnOrSd/CtrPtySd": "direction_1",
    "RptgCtrPty/DrctnOrSd/Drctn": {"DrctnOfTheFrstLeg": "direction_2_leg1", "DrctnOfTheScndLeg": "direction_2_leg2"},
    "OthrCtrPty/IdTp": {
        "Lgl/Id/LEI": converted("counterparty_2", str, counterparty_2_identifier_type="true"),
        "Lgl/Id/Othr/Id/Id": _OTHER_THAN_LEI,
        "Lgl/Id/AnyBIC": _OTHER_THAN_LEI,
        "Ntrl/Id/Id/Id": _OTHER_THAN_LEI,
    },
    "SubmitgAgt": _organisation("submitter_identifier"),
    "ClrMmb": _party("clearing_member"),
    "NttyRspnsblForRpt": _organisation("entity_responsible_for_reporting"),
}
_CLEARING = {
    "Dtls/CCP": _organisation("central_counterparty"),
    "Dtls/ClrRctDtTm": "clearing_receipt_timestamp",
    "Dtls/OrgnlIdr": _identifier("original_swap_uti"),
    "Dtls/OrgnlTradRpstryIdr": _organisation("original_swap_sdr_identifier"),
    "Dtls/ClrAcctOrgn": "clearing_account_origin",
}
_CONSTITUENT = {
    "InstrmId/ISIN": converted("basket_constituent_identifier", str, basket_constituent_identifier_source="ISIN"),
    "InstrmId/AltrntvInstrmId": converted(
        "basket_constituent_identifier", str, basket_constituent_identifier_source="AII"
    ),
    "InstrmId/UnqPdctIdr/Id": converted(
        "basket_constituent_identifier", str, basket_constituent_identifier_source="UPI"
    ),
    "InstrmId/UnqPdctIdr/Prtry": {
        "Id": "basket_constituent_identifier",
        "SchmeNm": "basket_constituent_identifier_source",
    },
    "InstrmId/OthrId": {"Id": "basket_constituent_identifier", "Src": "basket_constituent_identifier_source"},
}
_CONTRACT = {
    "CtrctTp": "contract_type",
    "AsstClss": "asset_class",
    "PdctId/UnqPdctIdr": {"Id": "upi", "Prtry/Id": "upi"},
    "UndrlygInstrm/Othr": {"Id": "underlying_identification", "Src": _other_source},
    "UndrlygInstrm/AltrntvInstrmId": "underlying_identification",
    "UndrlygInstrm/UnqPdctIdr": dict.fromkeys(("Id", "Prtry/Id"), "underlying_identification"),
    "UndrlygInstrm/ISIN": converted("underlying_identification", str, underlying_identification_type="I"),
    "UndrlygInstrm/Bskt": Marked(
        {"underlying_identification_type": "B"},
        {
            "Strr": appended("custom_basket_code"),
            "Id": appended("custom_basket_code"),
            "Cnsttnts": Repeated("basket", _CONSTITUENT),
        },
    ),
    "UndrlygInstrm/Indx": Marked(
        {"underlying_identification_type": "X"},
        {"ISIN": "underlying_identification", "Nm": "underlying_index_name", "Indx": "underlying_index_indicator"},
    ),
    "SttlmCcy": {"Ccy": "settlement_currency_leg1", "FxgDt": "fixing_date_leg1"},
    "SttlmCcyScndLeg": {"Ccy": "settlement_currency_leg2", "FxgDt": "fixing_date_leg2"},
    "DerivBasedOnCrptAsst": converted(
        "crypto_asset_indicator", lambda text: {"1": "true", "0": "false"}.get(text, text)
    ),
}
_OPTION = {
    "Tp": "option_type",
    "MbddTp": "embedded_option_type",
    "ExrcStyle": appended("option_style", ";"),
    "ExrcDt/FrstExrcDt": "first_exercise_date",
    "StrkPric": _price("strike_price", "strike_price_notation", "strike_price_currency"),
    "StrkPricSchdl": _schedule(
        "strike_schedule",
        "",
        {"Pric": _price("strike_schedule_price", "strike_price_notation", "strike_price_currency")},
    ),
    "CallAmt": money("call_amount", "call_currency"),
    "PutAmt": money("put_amount", "put_currency"),
    "PrmAmt": money("option_premium_amount", "option_premium_currency"),
    "PrmPmtDt": "option_premium_payment_date",
    "MtrtyDtOfUndrlyg": "underlying_maturity_date",
}
_CREDIT = {
    "Snrty": "seniority",
    "RefPty": dict.fromkeys(("Ctry", "CtrySubDvsn", "LEI"), "reference_entity"),
    "Srs": "index_series",
    "Vrsn": "index_version",
    "IndxFctr": "index_factor",
    "Trch/Trnchd": {"AttchmntPt": "cds_index_attachment_point", "DtchmntPt": "cds_index_detachment_point"},
}
_OTHER_PAYMENT = {
    "PmtAmt": signed_money("other_payment_amount", "other_payment_currency"),
    "PmtTp": {"Tp": "other_payment_type", "PrtryTp": "other_payment_type"},
    "PmtDt": "other_payment_date",
    "PmtPyer": _payment_party("other_payment_payer"),
    "PmtRcvr": _payment_party("other_payment_receiver"),
}
_TRANSACTION = {
    "TxId": _TRADE_ID,
    "PrrTxId": _identifier("prior_uti"),
    "CollPrtflCd": _PORTFOLIOS,
    "PltfmIdr": "platform_identifier",
    "TxPric/Pric": _price("price", "price_notation", "price_currency"),
    "TxPric/SchdlPrd": _schedule(
        "price_schedule", "", {"Pric": _price("price_schedule_price", "price_notation", "price_currency")}
    ),
    "TxPric/UnitOfMeasr": _unit("price_unit_of_measure"),
    "NtnlAmt": _legs(_notional),
    "NtnlQty": _legs(_quantity),
    "DlvryTp": "delivery_type",
    "ExctnTmStmp": "execution_timestamp",
    "FctvDt": "effective_date",
    "XprtnDt": "expiration_date",
    "EarlyTermntnDt": "early_termination_date",
    "SttlmDt": _final_settlement,
    "DerivEvt/Tp": "event_type",
    "DerivEvt/Id/EvtIdr": "event_identifier",
    "DerivEvt/Id/PstTradRskRdctnIdr": dict.fromkeys(("Strr", "Id"), appended("event_identifier")),
    "DerivEvt/TmStmp": {"DtTm": "event_timestamp", "Dt": converted("event_timestamp", _at_midnight)},
    "TradConf": {"Confd/Tp": "confirmed", "NonConfd/Tp": "confirmed"},
    "TradClr/ClrSts/Clrd": Marked({"cleared": "Y"}, _CLEARING),
    "TradClr/ClrSts/IntndToClear": Marked({"cleared": "I"}, _CLEARING),
    "TradClr/ClrSts/NonClrd": Marked({"cleared": "N"}),
    "IntrstRate": _legs(_interest),
    "Ccy/XchgRate": "exchange_rate",
    "Ccy/FxgDt": _fixing_date,
    "Ccy/XchgRateBsis/CcyPair": dict.fromkeys(("BaseCcy", "QtdCcy"), appended("exchange_rate_basis", "/")),
    "Ccy/XchgRateBsis/Prtry": "exchange_rate_basis",
    "Optn": _OPTION,
    "Cdt": _CREDIT,
    "OthrPmt": Repeated("other_payment", _OTHER_PAYMENT),
    "Packg/CmplxTradId": "package_identifier",
    **{
        f"Packg/{tag}": _price(column, f"{column}_notation", f"{column}_currency")
        for tag, column in (("Pric", "package_transaction_price"), ("Sprd", "package_transaction_spread"))
    },
}

TRADE = {
    "CtrPtySpcfcData": Repeated(
        SIDES,
        {
            "CtrPty": _PARTIES,
            "Valtn/CtrctVal": signed_money("valuation_amount", "valuation_currency"),
            "Valtn/TmStmp": "valuation_timestamp",
            "Valtn/Tp": "valuation_method",
            "Valtn/Dlta": "delta",
            "RptgTmStmp": "reporting_timestamp",
        },
    ),
    "CmonTradData/CtrctData": _CONTRACT,
    "CmonTradData/TxData": _TRANSACTION,
    "TechAttrbts/TechRcrdId": "technical_record_id",
}
TRADE_STATE = TRADE | {"CmonTradData/CtrctMod/ActnTp": "action_type"}


def _margins(tag: str, flow: str) -> Mapping:
    mapping = {f"XcssColl{tag}": money(f"excess_collateral_{flow}", f"excess_collateral_{flow}_currency")}
    for kind_tag, kind in (("Initl", "initial"), ("Vartn", "variation")):
        for stage_tag, stage in (("Pre", "pre"), ("Pst", "post")):
            name = f"{kind}_margin_{flow}"
            mapping[f"{kind_tag}Mrgn{tag}{stage_tag}Hrcut"] = money(f"{name}_{stage}_haircut", f"{name}_currency")
    return mapping


def _margin_time(element: Any, record: Record) -> None:
    """Sets the event time from the collateral's timestamp and the event date. If their days differ, the event date decides."""
    text = text_of(element)
    if text and record.get("event_timestamp", text)[:10] == text[:10]:
        record["event_timestamp"] = text
    else:
        record[KEPT].append(element)


MARGIN = {
    "RptgTmStmp": "reporting_timestamp",
    "CtrPtyId": _PARTIES,
    "EvtDt": converted("event_timestamp", _at_midnight),
    "TxId": _TRADE_ID,
    "Coll": {"CollPrtflCd": _PORTFOLIOS, "CollstnCtgy": "collateralisation_category", "TmStmp": _margin_time},
    "PstdMrgnOrColl": _margins("Pstd", "posted"),
    "RcvdMrgnOrColl": _margins("Rcvd", "collected"),
    "TechAttrbts/TechRcrdId": "technical_record_id",
}
MARGIN_STATE = MARGIN | {"CtrctMod/ActnTp": "action_type"}
