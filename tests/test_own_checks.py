import pytest
from exception_cases import CHECKS, alone
from support import A, write_csv

from daicho.checks.validation import display, own_checks
from daicho.workspace import Workspace

HEADER = "check_id,rule_id,severity,column_name,actions,condition,message_en\n"


def test_own_columns_reach_the_marts(worked):
    for mart in ("fct_reports", "dim_trades", "fct_trade_versions", "fct_exceptions"):
        assert worked.rows(f"select distinct extra_columns from {mart} where trade_id = ?", A + "KNOWN") == [
            ({"desk": "Credit"},)
        ]
    assert worked.value("select extra_columns from dim_trades where trade_id = ?", A + "LATE") is None


def test_checks_are_added_turned_off_and_turned_down_and_the_report_says_so(worked):
    query = """select trade_id[21:], check_id, rule_id, severity, reported_value, error_count
        from fct_findings join fct_reports using (report_id) where trade_id[21:] in ('OWN', 'OFF', 'DOWN') order by 1"""
    assert worked.rows(query) == [
        ("DOWN", "FIXED_RATE_LEG1_DECIMALS", "VALUE_DECIMALS", "warning", "0.012345678951", 0),
        ("OWN", "NO_DESK", "OWN", "error", "=Nobody", 1),
    ]
    assert worked.rows("select title_en, advice_en, advice_ja from fct_exception_groups where rule_id = 'OWN'") == [
        ("Own check: NO_DESK", "It's =Nobody.", "It's =Nobody.")
    ]
    page = (worked.workspace / "report/report.html").read_text(encoding="utf-8")
    assert page.index("checks.csv turns off or down") < page.index('id="outstanding"') and "CLEARED_CODE" in page
    assert "TYPO reads the column Desk" in page and "NO_DESK reads" not in page


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("X,,,,,notional_amount_leg3 > 1,m", "notional_amount_leg1"),
        ("X,,,,,notional_amount_leg1 >,m", "not one SQL expression"),
        ("X,,,,,true) or (true,m", "not one SQL expression"),
        ("X,,,,,true; drop table marts.fct_margins,m", "not one SQL expression"),
        ("X,,,,,exists (from 'notes.csv'),m", "subquery"),
        ("X,,,,,count(*) > 1,m", "cannot be run"),
        ("X,,,,,expiration_date < current_date,m", "current_date"),
        ("X,,,,,random() > 0.5,m", "random"),
        ("X,,,,,notional_amount_leg1,m", "not true or false"),
        ("X,,,,,true,{1 + 1}", "braces"),
        ("X,,,,,true,", "message_en"),
        ("X',,,,,true,m", "letters, digits"),
        ("X,,fatal,,,true,m", "error, warning or off"),
        ("X,,,confirmd,,true,m", "Did you mean confirmed?"),
        ("X,,,,NEW,true,m", "'NEW' is not an action"),
        ("X,,,,,cleared in ('Y','N'),m", "Quote text"),
        ("CONFIRMED_COD,,off,,,,", "Did you mean CONFIRMED_CODE?"),
        ("CONFIRMED_CODE,,error,,,true,m", "this id is Daicho's"),
        (",LAET,off,,,,", "Did you mean LATE?"),
        (",LIFECYCLE_STATE,off,,,,", "stays an error"),
        ("LATE,,off,,,,", "this is a rule"),
        (",LATE,off,,,,", "an earlier line"),
    ],
)
def test_a_bad_check_is_named_with_its_line_and_builds_nothing(daicho, text, cause):
    daicho.workspace.mkdir()
    daicho.workspace.joinpath("checks.csv").write_text(f"{HEADER},LATE,warning,,,,\n{text}\n", encoding="utf-8")
    error = daicho.run("build", "--full-refresh", expect=2).err
    assert "checks.csv, line 3" in error and cause in error
    assert not (daicho.workspace / "warehouse.duckdb").exists()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("X,true,m,,2027/4/1,", "'2027/4/1' is not a date"),
        ("X,true,m,,,2027-02-30", "'2027-02-30' is not a date"),
        ("X,true,m,,2027-04-02,2027-04-01", "before its in_force_from"),
        ("CONFIRMED_CODE,,,off,,2027-04-01", "only its severity can be changed"),
    ],
)
def test_bad_dates_of_a_check_are_refused(daicho, line, cause):
    daicho.workspace.mkdir()
    daicho.workspace.joinpath("checks.csv").write_text(
        f"check_id,condition,message_en,severity,in_force_from,in_force_to\n{line}\n"
    )
    assert cause in daicho.run("build", "--full-refresh", expect=2).err


def test_a_row_copied_from_the_last_releases_checks_is_still_taken(tmp_path):
    condition = "upi is null and not is_dtcc and report_date >= date '2025-04-07'"
    write_csv(tmp_path / "checks.csv", [{"check_id": "UPI_MISSING", "severity": "warning", "condition": condition}])
    assert [line.values["severity"] for line in own_checks.read(Workspace(tmp_path))] == ["warning"]


def test_a_check_that_fails_on_the_data_leaves_the_warehouse_alone(worked, tmp_path):
    daicho = worked.copy(tmp_path)
    before = (daicho.workspace / "warehouse.duckdb").read_bytes()
    daicho.workspace.joinpath("checks.csv").write_text(f"{HEADER}X,,,,,extra_columns['desk']::integer > 1,m\n")
    error = daicho.run("validate", write_csv(tmp_path / "next.csv", [alone("NEXT")]), expect=2).err
    assert f"{daicho.workspace}/checks.csv, line 2 (X): its condition fails on a report" in error
    assert (daicho.workspace / "warehouse.duckdb").read_bytes() == before


def test_validate_gives_no_element_number_to_a_column_that_has_none():
    finding = {"severity": "error", "rule_id": "OWN", "column_name": "desk", "element_number": None, "message": "m"}
    finding |= dict.fromkeys(("source_file", "source_row", "action_type", "trade_id"))
    assert next(display._fault([finding], names_files=False)) == "ERROR  OWN, desk: 1 row"


def test_load_takes_no_checks(daicho):
    assert "load never takes" in daicho.load_bytes(CHECKS, "checks.csv", expect=2).err
    assert not list(daicho.workspace.rglob("checks.*"))
