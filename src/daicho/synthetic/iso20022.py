"""Synthetic swaps as an auth.030 file, for measuring the XML reader."""

from pathlib import Path
from random import Random

from daicho.synthetic import products
from daicho.synthetic.market import FIRST_DAY
from daicho.synthetic.parties import DEALERS


def _nest(path: str, *inside: str) -> str:
    tags = path.split("/")
    return "".join([*(f"<{tag}>" for tag in tags), *inside, *(f"</{tag}>" for tag in reversed(tags))])


def _period(path: str, unit: str) -> str:
    return _nest(path, _nest("Unit", unit), _nest("Val", "1"))


def _message(random: Random, number: int) -> str:
    us, them = (dealer.lei for dealer in random.sample(DEALERS, 2))
    terms, moment = products.swap(random, FIRST_DAY), f"{FIRST_DAY}T02:00:00Z"
    currency = terms["notional_currency_leg1"]
    amount = _nest("Amt", f'<Amt Ccy="{currency}">{terms["notional_amount_leg1"]}</Amt>')
    directions = (
        _nest("DrctnOfTheFrstLeg", terms["direction_2_leg1"]),
        _nest("DrctnOfTheScndLeg", terms["direction_2_leg2"]),
    )
    parties = _nest(
        "CtrPty",
        _nest("RptgCtrPty", _nest("Id/Lgl/Id/LEI", us), _nest("DrctnOrSd/Drctn", *directions)),
        _nest("OthrCtrPty/IdTp/Lgl/Id/LEI", them),
        _nest("SubmitgAgt/LEI", us),
        _nest("NttyRspnsblForRpt/LEI", us),
    )
    contract = _nest(
        "CtrctData",
        *(_nest("CtrctTp", "SWAP"), _nest("AsstClss", "INTR"), _nest("PdctId/UnqPdctIdr/Id", terms["upi"])),
        *(
            _nest("SttlmCcy/Ccy", currency),
            _nest("SttlmCcyScndLeg/Ccy", currency),
            _nest("DerivBasedOnCrptAsst", "false"),
        ),
    )
    yearly = _nest("DayCnt/Cd", "A005") + _period("PmtFrqcy/Term", "YEAR")
    floating = _nest("Rate/Cd", terms["floating_rate_indicator_leg2"]) + _period("RefPrd", "DAIL")
    transaction = _nest(
        "TxData",
        _nest("TxId/UnqTxIdr", f"{us}SYN{number:010}"),
        _nest(
            "CollPrtflCd/MrgnPrtflCd",
            _nest("InitlMrgnPrtflCd/Prtfl/Cd", "IM1"),
            _nest("VartnMrgnPrtflCd/Prtfl/Cd", "VM1"),
        ),
        *(_nest("PltfmIdr", "XXXX"), _nest("NtnlAmt", _nest("FrstLeg", amount), _nest("ScndLeg", amount))),
        *(_nest("DlvryTp", "CASH"), _nest("ExctnTmStmp", moment), _nest("FctvDt", terms["effective_date"])),
        *(_nest("XprtnDt", terms["expiration_date"]), _nest("SttlmDt", terms["final_contractual_settlement_date"])),
        _nest("DerivEvt", _nest("Tp", "TRAD"), _nest("TmStmp/DtTm", moment)),
        *(_nest("TradConf/Confd/Tp", "ECNF"), _nest("TradClr/ClrSts/NonClrd/Rsn", "NORE")),
        _nest(
            "IntrstRate",
            _nest("FrstLeg/Fxd", _nest("Rate/Dcml", terms["fixed_rate_leg1"]), yearly),
            _nest("ScndLeg/Fltg", floating, yearly, _period("RstFrqcy/Term", "DAIL")),
        ),
    )
    return _nest(
        "Rpt/New",
        _nest("CtrPtySpcfcData", parties, _nest("RptgTmStmp", moment)),
        _nest("CmonTradData", contract, transaction),
    )


def write_trade_messages(path: Path, count: int, seed: int = 1) -> None:
    random = Random(seed)
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write('<Document xmlns="urn:iso:std:iso:20022:tech:xsd:auth.030.001.04"><DerivsTradRpt>')
        file.write(_nest("RptHdr/NbRcrds", str(count)) + "<TradData>\n")
        file.writelines(_message(random, number) + "\n" for number in range(count))
        file.write("</TradData></DerivsTradRpt></Document>\n")
