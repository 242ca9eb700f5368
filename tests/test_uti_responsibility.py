"""Every exit of the 13 steps under both regimes. A made every UTI, and reports every trade but the fund's."""

import pytest
from support import CCP, A, B, swap

from daicho.rulebook.identifiers import make_lei

SMALL, CLIENT, ABROAD, UNKNOWN, VAGUE, THIRD, FUND, FOREIGN_CLIENT = (
    make_lei(f"TEST00{name:0<12}") for name in ("S", "C", "F", "U", "V", "T", "D", "X")
)
ENTITIES = [
    {"lei": lei, "is_reporting_entity": reports, "jurisdiction": country, "average_notional_jpy": notional}
    for lei, reports, country, notional in (
        (A, True, "JP", 300_000_000_000),
        (B, True, "JP", 900_000_000_000),
        (SMALL, True, "JP", 299_999_999_999),
        (CLIENT, False, "JP", ""),
        (FUND, True, "JP", ""),
        (ABROAD, True, "US", ""),
        (FOREIGN_CLIENT, False, "US", ""),
        (VAGUE, True, "JP", ""),
    )
]
CLEARED = {"cleared": "Y", "central_counterparty": CCP, "clearing_member": B, "clearing_account_origin": "CLIE"}
PAPER = {"confirmed": "YCNF"}
FIRST_REVERSED = min(A, B, key=lambda lei: lei[::-1])

# Name: changes to the trade, its row of uti_facts, and the deciding step and generator under JP and under CN.
CASES = {
    "CCP": (CLEARED | {"other": CCP}, {"agreed_generator": A}, (1, CCP), (1, CCP)),
    "MEMBER": (CLEARED, None, (2, B), (2, B)),
    "VENUE": ({"platform_identifier": "TEST"}, None, (3, THIRD), (3, THIRD)),
    "UNLISTEDVENUE": ({"platform_identifier": "ELSE"}, None, (3, None), (3, None)),
    "VENUEDECLINES": ({"platform_identifier": "TEST"}, {"agreed_generator": A}, (11, A), (3, THIRD)),
    "NOJURISDICTION": ({"other": UNKNOWN}, None, (4, None), (4, None)),
    "AGREEDANYWAY": ({"other": UNKNOWN}, {"agreed_generator": UNKNOWN}, (11, UNKNOWN), (4, None)),
    "NOOBLIGATION": ({"other": UNKNOWN}, {"is_cross_jurisdiction": False}, (5, None), (5, None)),
    "CONFIRMED": ({}, {"confirmation_platform": THIRD}, (6, THIRD), (6, THIRD)),
    "ELECTRONIC": ({}, None, (6, None), (6, None)),
    "NOSIZE": (PAPER | {"other": VAGUE}, None, (8, None), (11, None)),
    "LARGER": (PAPER | {"other": SMALL}, None, (9, A), (11, None)),
    "REPORTER": ({"other": CLIENT}, None, (9, A), (11, None)),
    "FUND": (
        PAPER | {"other": SMALL, "party": FUND, "entity_responsible_for_reporting": B},
        None,
        (9, B),
        (11, None),
    ),
    "DESIGNATED": ({}, {"designated_generator": B}, (9, B), (9, B)),
    "UNNAMED": ({"other": CLIENT}, {"is_status_based": True, "confirmation_platform": THIRD}, (6, THIRD), (12, THIRD)),
    "PLATFORMANYWAY": (
        {"other": UNKNOWN},
        {"is_cross_jurisdiction": False, "confirmation_platform": THIRD},
        (6, THIRD),
        (5, None),
    ),
    "CLIENTABROAD": ({"other": FOREIGN_CLIENT}, None, (9, A), (10, None)),
    "CLIENTFIRST": (
        {"other": FOREIGN_CLIENT},
        {"earliest_deadline": "OTHER", "other_jurisdiction_generator": FOREIGN_CLIENT},
        (10, FOREIGN_CLIENT),
        (10, FOREIGN_CLIENT),
    ),
    "CLIENTAGREED": ({"other": FOREIGN_CLIENT}, {"agreed_generator": FOREIGN_CLIENT}, (11, FOREIGN_CLIENT), (10, None)),
    "PROVISIONAL": ({}, {"is_provisional": True}, (6, None), (6, None)),
    "REPLACEMENT": ({}, {"agreed_generator": A, "provisional_uti": A + "ELECTRONIC"}, (11, A), (11, A)),
    # Midnight in Tokyo as the regime began.
    "FIRSTDAY": ({"execution_timestamp": "2024-03-31T15:00:00Z"}, {"agreed_generator": B}, (11, B), (11, B)),
    "EARLIERABROAD": (
        {"other": ABROAD},
        {"earliest_deadline": "OTHER", "other_jurisdiction_generator": ABROAD},
        (10, ABROAD),
        (10, ABROAD),
    ),
    "EARLIERHOME": (
        {"other": ABROAD},
        {"earliest_deadline": "HOME", "confirmation_platform": THIRD},
        (6, THIRD),
        (6, THIRD),
    ),
    "SKIPPED": ({"other": ABROAD}, {"agreed_generator": ABROAD}, (11, ABROAD), (10, None)),
    "AGREED": ({}, {"agreed_generator": B}, (11, B), (11, B)),
    "NOAGREEMENT": (PAPER, None, (11, None), (11, None)),
    "LATECONFIRMED": (
        {"other": ABROAD},
        {"earliest_deadline": "SAME", "confirmation_platform": THIRD},
        (12, THIRD),
        (12, THIRD),
    ),
    "REPOSITORY": ({}, {"trade_repository": THIRD}, (13, THIRD), (13, THIRD)),
    "SORTED": ({}, {}, (13, FIRST_REVERSED), (13, FIRST_REVERSED)),
    "DELEGATED": ({}, {"agreed_generator": B, "delegate": A}, (11, B), (11, B)),
}


@pytest.fixture(scope="module")
def results(shared_daicho):
    others = [
        swap("OLD", other=SMALL, execution_timestamp="2024-03-31T14:59:59Z", **PAPER),
        swap("", other=CLIENT, uti=THIRD + "BYOTHER"),
        swap("", other=CLIENT, uti=THIRD + "BYOTHERONPAPER", **PAPER),
    ]
    shared_daicho.load([swap(name, **changes) for name, (changes, *_) in CASES.items()] + others)
    shared_daicho.load(
        [{"uti": A + name} | facts for name, (_, facts, *_) in CASES.items() if facts is not None], "facts.csv"
    )
    shared_daicho.load(ENTITIES, "entities.csv")
    shared_daicho.load([{"MIC": "TEST", "OPERATING MIC": "TEST", "LEI": THIRD}], "mic.csv")
    by_regime = {}
    for regime in ("JP", "CN"):
        shared_daicho.run("config", "uti_regime", regime)
        shared_daicho.build_only("fct_uti_responsibility", "fct_provisional_utis", as_of="2026-03-12")
        query = "select uti[21:], deciding_step, expected_generator, is_compliant, outcome, path, reading from fct_uti_responsibility"
        by_regime[regime] = {name: rest for name, *rest in shared_daicho.rows(query)}
        ages = shared_daicho.rows("select trade_id[21:], (basis, age_days) from fct_provisional_utis")
        by_regime[regime]["provisional"] = dict(ages)
    return by_regime


@pytest.mark.parametrize("regime", ["JP", "CN"])
@pytest.mark.parametrize("name", CASES)
def test_each_exit(results, name, regime):
    step, generator = CASES[name][2 if regime == "JP" else 3]
    is_compliant = generator and (generator == A or (name, regime) == ("DELEGATED", "JP"))
    outcome = f"{'decided' if generator else 'undetermined'} at step {step}"
    assert results[regime][name][:4] == [step, generator, is_compliant, outcome]


def test_the_path_is_given_in_words(results):
    assert (
        results["JP"]["MEMBER"][4]
        == "1. A CCP is a counterparty: no. 2. A counterparty acts as a clearing member: yes."
    )
    assert results["JP"]["ELECTRONIC"][4].endswith("6. A confirmation platform will generate it: not known.")


def test_a_trade_from_before_the_regime_is_exempt_in_japan_alone(results):
    assert results["JP"]["OLD"][:4] == [None, None, None, "exempt, as it was executed before the regime began"]
    assert results["CN"]["OLD"][3] == "undetermined at step 11"


def test_a_third_party_may_be_a_platform_unless_the_confirmation_is_on_paper(results):
    assert results["JP"]["BYOTHER"][:3] == [6, None, None]
    assert results["JP"]["BYOTHERONPAPER"][:3] == [9, A, False]


def test_only_a_delegates_uti_rests_on_a_reading(results):
    assert [(regime, name) for regime in results for name in CASES if results[regime][name][5]] == [("JP", "DELEGATED")]


def test_a_provisional_uti_is_aged_until_it_is_replaced(results):
    ages = results["JP"]["provisional"]
    assert (ages["AGREED"], ages["PROVISIONAL"], ages["ELECTRONIC"]) == (
        ("OWN_LEI", 10),
        ("STATED", 10),
        ("NOT_CANCELLED", 10),
    )
    assert ages["FIRSTDAY"] == ("OWN_LEI", 710)
    assert ages.keys().isdisjoint({"REPORTER", "DELEGATED", "OLD", "BYOTHERONPAPER", "REPLACEMENT"})
