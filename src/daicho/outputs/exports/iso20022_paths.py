"""A row of elements as the values of an auth.030 or auth.108 record: the readers' paths, the other way round."""

import re
from collections.abc import Iterator, Mapping
from itertools import zip_longest

from daicho.outputs.exports.iso20022_values import value_types
from daicho.rulebook.identifiers import LEI_SHAPE

Row = Mapping[str, str]
# A path and its text. Tag#2 is the tag's second occurrence, and @Name an attribute.
Values = Iterator[tuple[str, str | None]]

_LEGS = (("FrstLeg", "leg1"), ("ScndLeg", "leg2"))
_UTI = f"{LEI_SHAPE}[A-Z0-9]{{0,32}}"


def with_implied_pair(row: Row) -> Row:
    """The row with its FX strike as a plain decimal. ISO has no place for the currency pair, so other elements imply it."""
    currency, basis = row.get("strike_price_currency", ""), row.get("exchange_rate_basis")
    is_pair = "/" in currency
    if row.get("strike_price_notation") != "1" or not currency or row.get("asset_class") != "CURR":
        return row
    notionals = {row.get("notional_currency_leg1"), row.get("notional_currency_leg2")}
    two_currencies = notionals if None not in notionals else {row.get("call_currency"), row.get("put_currency")}
    is_implied = basis.endswith(currency) if basis else set(currency.split("/")) <= two_currencies - {None}
    if not is_implied and (basis or not is_pair):
        return row
    rest = {name: text for name, text in row.items() if name != "strike_price_currency"}
    rest |= {} if is_implied else {"exchange_rate_basis": currency}
    strikes = filter(None, f"{row.get('strike_price', '')};{row.get('strike_schedule_price', '')}".split(";"))
    if all(map(value_types()["BaseOneRate"].allows, strikes)):
        return rest | {"strike_price_notation": "3"}
    # An amount in the quoted currency has room for more digits.
    return rest | {"strike_price_currency": currency[-3:]}


def _is_true(text: str | None) -> bool:
    return (text or "").lower() == "true"


def _items(row: Row, *columns: str) -> Iterator[tuple[int, tuple[str | None, ...]]]:
    lists = ([item or None for item in row[column].split(";")] if column in row else [] for column in columns)
    return enumerate(zip_longest(*lists), start=1)


def _organisation(path: str, party: str | None, is_lei: bool = True) -> Values:
    yield f"{path}/{'LEI' if is_lei and re.fullmatch(LEI_SHAPE, party or '') else 'Othr/Id/Id'}", party


def _identifier(path: str, text: str | None) -> Values:
    yield f"{path}/{'UnqTxIdr' if re.fullmatch(_UTI, text or '') else 'Prtry/Id'}", text


def _money(path: str, amount: str | None, currency: str | None) -> Values:
    if amount:
        yield from ((path, amount), (f"{path}/@Ccy", currency))


def _signed_money(path: str, amount: str | None, currency: str | None) -> Values:
    yield from _money(f"{path}/Amt", amount and amount.removeprefix("-"), currency)
    if amount and amount.startswith("-"):
        yield f"{path}/Sgn", "false"


def _price(path: str, value: str | None, notation: str | None, currency: str | None) -> Values:
    if notation == "1":
        yield from _signed_money(f"{path}/MntryVal", value, currency)
    elif notation:
        yield f"{path}/{'BsisPtSprd' if notation == '4' else 'Dcml'}", value


def _priced(path: str, row: Row, name: str, leg: str = "") -> Values:
    return _price(path, *(row.get(f"{name}{part}{leg}") for part in ("", "_notation", "_currency")))


def _schedule(path: str, row: Row, name: str, value: str, leg: str = "") -> Iterator[tuple[str, str | None, Values]]:
    """Each period's path, its value and its dates."""
    columns = (f"{name}_{part}{leg}" for part in (value, "effective_date", "end_date"))
    for number, (amount, start, end) in _items(row, *columns):
        period = f"{path}#{number}"
        yield period, amount, iter(((f"{period}/UadjstdFctvDt", start), (f"{period}/UadjstdEndDt", end)))


def _price_schedule(path: str, row: Row, name: str, price: str) -> Values:
    for period, value, dates in _schedule(path, row, name, "price"):
        yield from dates
        yield from _price(f"{period}/Pric", value, row.get(f"{price}_notation"), row.get(f"{price}_currency"))


def _period(path: str, row: Row, name: str, leg: str) -> Values:
    yield from ((f"{path}/Unit", row.get(f"{name}_{leg}")), (f"{path}/Val", row.get(f"{name}_multiplier_{leg}")))


def _parties(path: str, row: Row) -> Values:
    yield from _organisation(f"{path}/RptgCtrPty/Id/Lgl/Id", row.get("counterparty_1"))
    names_lei = _is_true(row.get("counterparty_2_identifier_type", "true"))
    yield from _organisation(f"{path}/OthrCtrPty/IdTp/Lgl/Id", row.get("counterparty_2"), names_lei)
    yield from _organisation(f"{path}/SubmitgAgt", row.get("submitter_identifier"))
    yield from _organisation(f"{path}/ClrMmb/Lgl/Id", row.get("clearing_member"))
    yield from _organisation(f"{path}/NttyRspnsblForRpt", row.get("entity_responsible_for_reporting"))
    yield f"{path}/RptgCtrPty/DrctnOrSd/CtrPtySd", row.get("direction_1")
    for tag, leg in _LEGS:
        yield f"{path}/RptgCtrPty/DrctnOrSd/Drctn/DrctnOfThe{tag}", row.get(f"direction_2_{leg}")


def _trade_id(path: str, row: Row) -> Values:
    yield from _identifier(path, row.get("uti"))
    if "uti" not in row:
        yield f"{path}/Prtry/Id", row.get("proprietary_id")


def _portfolios(path: str, row: Row) -> Values:
    codes = {
        tag: row.get(f"{kind}_margin_portfolio_code", "NOAP")
        for tag, kind in (("Initl", "initial"), ("Vartn", "variation"))
    }
    if set(codes.values()) != {"NOAP"} or "collateral_portfolio_indicator" in row:
        for tag, code in codes.items():
            yield f"{path}/MrgnPrtflCd/{tag}MrgnPrtflCd/{'NoPrtfl' if code == 'NOAP' else 'Prtfl/Cd'}", code


def _underlying(path: str, row: Row) -> Values:
    kind, identifier = row.get("underlying_identification_type"), row.get("underlying_identification")
    if kind == "X":
        yield from ((f"{path}/Indx", ""), (f"{path}/Indx/ISIN", identifier))
        yield from (
            (f"{path}/Indx/Nm", row.get("underlying_index_name")),
            (f"{path}/Indx/Indx", row.get("underlying_index_indicator")),
        )
    elif kind == "B":
        code = row.get("custom_basket_code", "")
        yield from (
            (f"{path}/Bskt", ""),
            (f"{path}/Bskt/Strr", code[:20] or None),
            (f"{path}/Bskt/Id", code[20:] or None),
        )
        for number, (name, source) in _items(
            row, "basket_constituent_identifier", "basket_constituent_identifier_source"
        ):
            constituent = f"{path}/Bskt/Cnsttnts#{number}/InstrmId"
            if source == "ISIN" and re.fullmatch("[A-Z]{2}[A-Z0-9]{9}[0-9]", name or ""):
                yield f"{constituent}/ISIN", name
            else:
                yield from ((f"{constituent}/OthrId/Id", name), (f"{constituent}/OthrId/Src", source))
    else:
        yield f"{path}/{'ISIN' if kind == 'I' else 'AltrntvInstrmId'}", identifier


def _contract(path: str, row: Row) -> Values:
    yield from ((f"{path}/{tag}", row.get(column)) for tag, column in _CONTRACT.items())
    yield f"{path}/DerivBasedOnCrptAsst", row.get("crypto_asset_indicator", "").lower() or None
    yield from _underlying(f"{path}/UndrlygInstrm", row)
    if "settlement_currency_leg1" in row:
        yield f"{path}/SttlmCcy/FxgDt", row.get("fixing_date_leg1")


def _leg(path: str, row: Row, tag: str, leg: str) -> Values:
    notional, currency = f"{path}/NtnlAmt/{tag}", row.get(f"notional_currency_{leg}")
    yield from _signed_money(f"{notional}/Amt", row.get(f"notional_amount_{leg}"), currency)
    if leg == "leg2" and "notional_amount_leg2" not in row:
        yield f"{notional}/Ccy", currency
    for period, amount, dates in _schedule(f"{notional}/SchdlPrd", row, "notional_schedule", "amount", f"_{leg}"):
        yield from (*dates, *_signed_money(f"{period}/Amt", amount, currency))
    quantity = f"{path}/NtnlQty/{tag}"
    yield f"{quantity}/TtlQty", row.get(f"total_notional_quantity_{leg}")
    yield f"{quantity}/UnitOfMeasr/Cd", row.get(f"quantity_unit_of_measure_{leg}")
    for period, amount, dates in _schedule(
        f"{quantity}/Dtls/SchdlPrd", row, "quantity_schedule", "quantity", f"_{leg}"
    ):
        yield from (*dates, (f"{period}/Qty", amount))
    fixed, floating = f"{path}/IntrstRate/{tag}/Fxd", f"{path}/IntrstRate/{tag}/Fltg"
    yield f"{fixed}/Rate/Dcml", row.get(f"fixed_rate_{leg}")
    yield f"{floating}/Nm", row.get(f"floating_rate_name_{leg}")
    yield f"{floating}/Rate/Cd", row.get(f"floating_rate_indicator_{leg}")
    yield from _period(f"{floating}/RefPrd", row, "floating_rate_reference_period", leg)
    yield from _period(f"{floating}/RstFrqcy/Term", row, "floating_rate_reset_frequency_period", leg)
    yield from _priced(f"{floating}/Sprd", row, "spread", f"_{leg}")
    for rate, name in ((fixed, "fixed_rate"), (floating, "floating_rate")):
        yield f"{rate}/DayCnt/Cd", row.get(f"{name}_day_count_convention_{leg}")
        yield from _period(f"{rate}/PmtFrqcy/Term", row, f"{name}_payment_frequency_period", leg)


def _clearing(path: str, row: Row) -> Values:
    if not (tag := {"Y": "Clrd", "I": "IntndToClear", "N": "NonClrd"}.get(row.get("cleared", ""))):
        return
    details = f"{path}/{tag}/Dtls"
    values = [
        *_organisation(f"{details}/CCP", row.get("central_counterparty")),
        (f"{details}/ClrRctDtTm", row.get("clearing_receipt_timestamp")),
        *_identifier(f"{details}/OrgnlIdr", row.get("original_swap_uti")),
        *_organisation(f"{details}/OrgnlTradRpstryIdr", row.get("original_swap_sdr_identifier")),
        (f"{details}/ClrAcctOrgn", row.get("clearing_account_origin") if tag == "Clrd" else None),
    ]
    yield from values if tag != "NonClrd" and any(text for _, text in values) else [(f"{path}/{tag}/Rsn", "NORE")]


def _other_payments(path: str, row: Row) -> Values:
    columns = (f"other_payment_{part}" for part in ("amount", "currency", "type", "date", "payer", "receiver"))
    for number, (amount, currency, kind, day, payer, receiver) in _items(row, *columns):
        payment = f"{path}#{number}"
        yield from _signed_money(f"{payment}/PmtAmt", amount, currency)
        yield from ((f"{payment}/PmtTp/Tp", kind), (f"{payment}/PmtDt", day))
        yield from _organisation(f"{payment}/PmtPyer/Lgl", payer)
        yield from _organisation(f"{payment}/PmtRcvr/Lgl", receiver)


def _transaction(path: str, row: Row) -> Values:
    yield from ((f"{path}/{tag}", row.get(column)) for tag, column in _TRANSACTION.items())
    yield from _trade_id(f"{path}/TxId", row)
    yield from _identifier(f"{path}/PrrTxId", row.get("prior_uti"))
    yield from _portfolios(f"{path}/CollPrtflCd", row)
    for tag, name in (("TxPric/Pric", "price"), ("Optn/StrkPric", "strike_price"), *_PACKAGE):
        yield from _priced(f"{path}/{tag}", row, name)
    yield from _price_schedule(f"{path}/TxPric/SchdlPrd", row, "price_schedule", "price")
    yield from _price_schedule(f"{path}/Optn/StrkPricSchdl", row, "strike_schedule", "strike_price")
    for tag, name in (("CallAmt", "call"), ("PutAmt", "put"), ("PrmAmt", "option_premium")):
        yield from _money(f"{path}/Optn/{tag}", row.get(f"{name}_amount"), row.get(f"{name}_currency"))
    for tag, leg in _LEGS:
        yield from _leg(path, row, tag, leg)
    event = row.get("event_identifier")
    if event and not re.fullmatch(_UTI, event):
        yield f"{path}/DerivEvt/Id/PstTradRskRdctnIdr/Strr", event[:20]
        yield f"{path}/DerivEvt/Id/PstTradRskRdctnIdr/Id", event[20:]
    else:
        yield f"{path}/DerivEvt/Id/EvtIdr", event
    yield f"{path}/TradConf/{'NonConfd' if row.get('confirmed') == 'NCNF' else 'Confd'}/Tp", row.get("confirmed")
    yield from _clearing(f"{path}/TradClr/ClrSts", row)
    if "settlement_currency_leg1" not in row:
        yield f"{path}/Ccy/FxgDt", row.get("fixing_date_leg1")
    if pair := row.get("exchange_rate_basis"):
        yield from (
            (f"{path}/Ccy/XchgRateBsis/CcyPair/{tag}", code)
            for tag, code in (("BaseCcy", pair[:3]), ("QtdCcy", pair[4:]))
        )
    if entity := row.get("reference_entity"):
        yield f"{path}/Cdt/RefPty/{ {2: 'Ctry', 20: 'LEI'}.get(len(entity), 'CtrySubDvsn') }", entity
    yield from _other_payments(f"{path}/OthrPmt", row)


_PACKAGE = (("Packg/Pric", "package_transaction_price"), ("Packg/Sprd", "package_transaction_spread"))
_CONTRACT = {
    "CtrctTp": "contract_type",
    "AsstClss": "asset_class",
    "PdctId/UnqPdctIdr/Id": "upi",
    "SttlmCcy/Ccy": "settlement_currency_leg1",
    "SttlmCcyScndLeg/Ccy": "settlement_currency_leg2",
    "SttlmCcyScndLeg/FxgDt": "fixing_date_leg2",
}
_TRANSACTION = {
    "PltfmIdr": "platform_identifier",
    "TxPric/UnitOfMeasr/Cd": "price_unit_of_measure",
    "DlvryTp": "delivery_type",
    "ExctnTmStmp": "execution_timestamp",
    "FctvDt": "effective_date",
    "XprtnDt": "expiration_date",
    "EarlyTermntnDt": "early_termination_date",
    "SttlmDt": "final_contractual_settlement_date",
    "DerivEvt/Tp": "event_type",
    "DerivEvt/TmStmp/DtTm": "event_timestamp",
    "Ccy/XchgRate": "exchange_rate",
    "Optn/Tp": "option_type",
    "Optn/MbddTp": "embedded_option_type",
    "Optn/ExrcStyle": "option_style",
    "Optn/ExrcDt/FrstExrcDt": "first_exercise_date",
    "Optn/PrmPmtDt": "option_premium_payment_date",
    "Optn/MtrtyDtOfUndrlyg": "underlying_maturity_date",
    "Cdt/Snrty": "seniority",
    "Cdt/Srs": "index_series",
    "Cdt/Vrsn": "index_version",
    "Cdt/IndxFctr": "index_factor",
    "Cdt/Trch/Trnchd/AttchmntPt": "cds_index_attachment_point",
    "Cdt/Trch/Trnchd/DtchmntPt": "cds_index_detachment_point",
    "Packg/CmplxTradId": "package_identifier",
}


def trade(row: Row) -> Values:
    yield from _parties("CtrPtySpcfcData/CtrPty", row)
    valuation = "CtrPtySpcfcData/Valtn"
    yield from _signed_money(f"{valuation}/CtrctVal", row.get("valuation_amount"), row.get("valuation_currency"))
    for tag, column in (("TmStmp", "valuation_timestamp"), ("Tp", "valuation_method"), ("Dlta", "delta")):
        yield f"{valuation}/{tag}", row.get(column)
    yield "CtrPtySpcfcData/RptgTmStmp", row.get("reporting_timestamp")
    yield from _contract("CmonTradData/CtrctData", row)
    yield "CmonTradData/TxData", ""
    yield from _transaction("CmonTradData/TxData", row)
    yield "TechAttrbts/TechRcrdId", row.get("technical_record_id")


def margin(row: Row) -> Values:
    yield "EvtDt", row.get("event_timestamp", "")[:10] or None
    yield from margin_without_date(row)


def margin_without_date(row: Row) -> Values:
    yield "RptgTmStmp", row.get("reporting_timestamp")
    yield from _parties("CtrPtyId", row)
    yield "Coll/TmStmp", row.get("event_timestamp")
    yield from _trade_id("TxId", row)
    yield from _portfolios("Coll/CollPrtflCd", row)
    yield "Coll/CollstnCtgy", row.get("collateralisation_category")
    for tag, flow in (("Pstd", "posted"), ("Rcvd", "collected")):
        path, excess = f"{tag}MrgnOrColl", f"excess_collateral_{flow}"
        yield from _money(f"{path}/XcssColl{tag}", row.get(excess), row.get(f"{excess}_currency"))
        for kind_tag, name in (("Initl", f"initial_margin_{flow}"), ("Vartn", f"variation_margin_{flow}")):
            for stage_tag, stage in (("Pre", "pre"), ("Pst", "post")):
                amount = row.get(f"{name}_{stage}_haircut")
                yield from _money(f"{path}/{kind_tag}Mrgn{tag}{stage_tag}Hrcut", amount, row.get(f"{name}_currency"))
    yield "TechAttrbts/TechRcrdId", row.get("technical_record_id")
