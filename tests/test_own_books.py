"""Several books a day, valuations, the collateral ledger, scope and owners."""

import csv
import re

import duckdb
import own_book_cases as cases
import pytest
from own_book_cases import AS_OF, DAYS, MON, TUE, WED, booked, in_ledger
from support import A, B, Daicho, margin, portfolio, swap, valuation

NAME = f"replace(trade_id, '{A}', '')"


@pytest.fixture(scope="module")
def firm(tmp_path_factory):
    daicho = Daicho(tmp_path_factory.mktemp("firm"))
    cases.load(daicho)
    daicho.run("config", "owner_column", "desk")
    daicho.run("build", "--as-of", AS_OF)
    return daicho


@pytest.fixture(scope="module")
def drafted(firm):
    paths = firm.folder / "drafts.csv", firm.folder / "to_do.csv"
    firm.run("export", "corrections", "--out", paths[0], "--to-do", paths[1], "--reported-at", f"{AS_OF}T01:00:00Z")
    return [list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())) for path in paths]


def by_day(daicho, column, key=NAME, table="fct_book_reconciliation", day="book_date"):
    """Each one's values of the three days, by their first letters."""
    query = f"select {key}, string_agg(coalesce({column}[1], '-'), '' order by {day}) from {table} group by 1"
    return dict(daicho.rows(query))


def test_books_add_up_and_a_late_extract_ends_no_trade(firm):
    found = by_day(firm, "terms_status")
    assert (found["FX"], found["FINE"], found["GONE"]) == ("MM", "MMM", "MOO")
    assert firm.rows("select message from fct_build_warnings where message like '%last extract%'") == [
        (
            "The last extract of the book FX is of 2026-03-03, so its trades are not compared on the later days of other books.",
        )
    ]


def test_a_trade_with_no_uti_goes_by_its_reference_until_it_has_one(firm):
    found = by_day(firm, "terms_status")
    assert (found["NAMED"], "N1" in found) == ("MMM", False)
    assert (found["RATES/1001"], found["FX/1001"], found["1002"]) == ("UUU", "UU", "UU")
    partners = (
        f"select distinct {NAME}, suggested_trade_id from fct_book_reconciliation where suggested_trade_id is not null"
    )
    assert dict(firm.rows(partners)) == {"T1": A + "TWIN", "TWIN": "T1"}


def test_each_days_valuation_is_compared(firm):
    found = by_day(firm, "valuation_status")
    assert {name: found[name] for name in (*cases.VALUED, "FX")} == {
        **dict.fromkeys(("FINE", "NEAR", "LATE"), "MMM"),
        **dict.fromkeys(("CCY", "BIG", "RISK", "WAIVED"), "DDD"),
        **{"SIGN": "DDM", "GAP": "MUM", "FX": "--"},
    }
    assert [by_day(firm, "status")[name] for name in ("SIGN", "GAP", "PCAT")] == ["DDM", "MDM", "DDD"]


def test_only_a_report_for_the_day_mends_a_valuation(firm):
    query = f"""select {NAME}, column_name, status, opened_date::string, resolved_date::string, reported_value from fct_exceptions
        where kind = 'BOOK' and {NAME} in ('SIGN', 'GAP', 'LATE', 'CCY', 'PCAT') order by 1"""
    assert firm.rows(query) == [
        ("CCY", "valuation_currency", "OPEN", MON, None, "USD / JPY"),
        ("GAP", "valuation_amount", "OPEN", TUE, None, "100 / –"),
        ("LATE", "valuation_amount", "RESOLVED", TUE, "2026-03-09", "100 / –"),
        ("PCAT", "collateralisation_category", "OPEN", MON, None, "PRC2 / PRCL"),
        ("SIGN", "valuation_amount", "OPEN", MON, None, "-100 / 100"),
    ]


def test_margins_are_compared_with_the_ledger(firm):
    key = f"coalesce(variation_margin_portfolio_code, {NAME})"
    assert by_day(firm, "status", key, "fct_ledger_reconciliation", "ledger_date") == {
        **{"OK": "MMM", "CAT": "MMM", "SWAPPED": "MDM", "GAP": "MUM", "EXTRA": "OOO", "HALF": "DDD", "LONE": "DMM"},
        **{"CLEARED": "NNN", "DORMANT": "NNN"},
    }
    query = "select distinct owner, counterparty_2, count(*) over () from fct_exceptions where subject like '% SWAPPED' and kind = 'BOOK'"
    assert firm.rows(query) == [("担保", B, 4)]


def test_the_scorecard_counts_trades_and_the_history_their_days(firm):
    query = """select metric_id, (numerator, denominator) from fct_quality_scorecard join dim_metrics using (metric_id)
        where counts_once and counterparty_1 is null"""
    # What is out of scope is in no denominator, nor is a margin of nothing that the ledger lacks.
    assert dict(firm.rows(query)) == {
        "unreported_trades": (5, 27),
        "differing_book_trades": (1, 27),
        "over_reported_trades": (2, 23),
        "differing_book_valuations": (5, 9),
        "unreported_valuations": (1, 9),
        "differing_book_categories": (1, 1),
        "differing_ledger_margins": (3, 6),
        "unreported_margins": (1, 6),
        "over_reported_margins": (1, 7),
    }
    waived = "select waived_count from fct_quality_scorecard where metric_id = 'differing_book_valuations' and counterparty_1 = ?"
    assert firm.value(waived, A) == 1
    daily = "select sum(numerator) from fct_quality_metrics where metric_id = 'differing_book_valuations' and counterparty_1 = ?"
    assert firm.value(daily, A) == 14


def test_scope_has_its_reason_and_a_reported_trade_is_compared_all_the_same(firm):
    query = f"select distinct {NAME}, status, scope_reason from fct_book_reconciliation where scope_reason is not null order by 1"
    assert firm.rows(query) == [("INTERNAL", "NOT_REPORTABLE", "It's internal"), ("OWN", "MATCHED", "It's internal")]
    assert firm.value("select count(*) from fct_build_warnings where message like '%need not report them: 1,%'") == 1


def test_an_unreported_desk_is_one_group(firm):
    query = (
        "select owner, shared_product, exception_count from fct_exception_groups where metric_id = 'unreported_trades'"
    )
    assert sorted(firm.rows(query))[:2] == [("法人", "INTR SWAP", 1), ("為替", "CURR FORW", 2)]
    assert "為替" in firm.run("exceptions", "--by", "desk").out


def test_explain_takes_a_portfolio_code(firm):
    # DORMANT is only in the ledger, and has no trade to ask for.
    assert re.search(r"2026-03-02 +2026-03-04 +3 +NOT_REPORTABLE", firm.run("explain", "DORMANT").out)
    out = firm.run("explain", "IEXTRA").out
    assert out.startswith(f"Portfolio IEXTRA\n\n== Of {A} with {B}") and A + "PEXTRA" in out
    assert re.search(r"2026-03-02 +2026-03-04 +3 +OVER_REPORTED", out)
    # The ledger has only this portfolio's other code.
    query = "select min(exception_id) from fct_exceptions where subject like '% SWAPPED' and kind = 'BOOK'"
    assert firm.value(query) in firm.run("explain", "ISWAPPED").out


def test_explain_and_the_report_show_the_days(firm):
    out = firm.run("explain", "N1").out
    assert out.startswith(f"Trade {A}NAMED") and "Against the book" in out
    runs = re.findall(r"(03-0.) +2026-(03-0.) +1 +RATES +MATCHED +(\w+)", firm.run("explain", A + "GAP").out)
    assert runs == [("03-02", "03-02", "MATCHED"), ("03-03", "03-03", "UNREPORTED"), ("03-04", "03-04", "MATCHED")]
    assert "variation_margin_posted_pre_haircut: 50 booked, 0 reported" in firm.run("explain", "PSWAPPED").out
    firm.run("report")
    page = (firm.workspace / "report/report.html").read_text(encoding="utf-8")
    assert (
        re.search(r"Unreported trades.*?>5<.*?>27<", page.partition('id="scorecard"')[2].replace("\n", ""))
        and "Margins against the collateral ledger" in page
    )


@pytest.mark.parametrize(
    ("name", "day", "source"),
    [("book_reconciliation", "book_date", "book_name"), ("ledger_reconciliation", "ledger_date", "counterparty_1")],
)
def test_the_evidence_has_every_fault_and_the_rest_only_of_each_sources_last_day(firm, tmp_path, name, day, source):
    firm.run("report", "--out", tmp_path)
    lines = (tmp_path / f"{name}.csv").read_text(encoding="utf-8-sig").splitlines()
    written = [(row[source], row[day], row["trade_id"], row["status"]) for row in csv.DictReader(lines)]
    rows = firm.rows(f"select coalesce({source}, ''), {day}::string, coalesce(trade_id, ''), status from fct_{name}")
    last_days = {own: max(row[1] for row in rows if row[0] == own) for own, *_ in rows}
    wanted = [row for row in rows if row[3] not in ("MATCHED", "NOT_REPORTABLE") or row[1] == last_days[row[0]]]
    assert sorted(written) == sorted(wanted) and len(wanted) < len(rows)


def test_each_wrong_or_missing_day_is_drafted(drafted):
    ready, to_do = drafted
    names = ("valuation_amount", "valuation_currency", "valuation_timestamp", "valuation_method")
    valued = {(row["uti"][20:], *map(row.get, names)) for row in ready if row["action_type"] == "VALU"}
    assert valued == {
        (name, amount, currency, f"{day}T08:00:00Z", "MTMA")
        for name, amount, currency, days in (
            ("SIGN", "-100", "JPY", (MON, TUE)),
            ("GAP", "100", "JPY", (TUE,)),
            ("CCY", "100", "USD", DAYS),
            ("RISK", "90", "JPY", DAYS),
            ("UNSENT", "7", "JPY", DAYS),
        )
        for day in days
    }
    names = ("initial_margin_portfolio_code", "event_timestamp", "collateralisation_category")
    names += ("variation_margin_posted_post_haircut", "variation_margin_collected_post_haircut")
    assert {(row["uti"][20:], *map(row.get, names)) for row in ready if row["action_type"] == "MARU"} == {
        ("", "ISWAPPED", f"{TUE}T02:00:00Z", "PRCL", "50", "0"),
        ("", "IGAP", f"{TUE}T00:00:00Z", "PRCL", "0", "50"),
        ("LONE", "", f"{MON}T02:00:00Z", "PRCL", "0", "6"),
        *(("", "ICAT", f"{day}T02:00:00Z", "PRC2", "0", "50") for day in DAYS),
    }
    listed = {(row["trade_id"].removeprefix(A), row["need"]): row["lacks"] for row in to_do}
    assert "does not give valuation_currency" in listed["BIG", "VALUATION_UNLIKE_BOOK"]
    assert "does not give variation_margin_collected_post_haircut" in listed["", "MARGIN_UNLIKE_LEDGER"]
    assert "does not give variation_margin_portfolio_code" in listed["MOVED", "UNLIKE_BOOK"]
    assert "uti" in listed["1002", "UNREPORTED"]
    assert {
        ("T1", "LIKELY_THE_SAME"),
        ("TWIN", "LIKELY_THE_SAME"),
        ("WAIVED", "WAIVED"),
        ("", "MARGIN_NOT_IN_LEDGER"),
    } <= listed.keys()


def test_the_drafts_mend_their_days_and_keep_the_exceptions(firm, drafted, tmp_path):
    ids = "select exception_id, opened_date from fct_exceptions where kind = 'BOOK'"
    daicho = firm.copy(tmp_path)
    daicho.run("load", firm.folder / "drafts.csv")
    daicho.run("build", "--as-of", AS_OF)
    assert set(firm.rows(ids)) <= set(daicho.rows(ids))
    still = f"select distinct coalesce({NAME}, split_part(subject, ' ', -1)) from fct_exceptions where kind = 'BOOK' and status = 'OPEN'"
    assert {name for (name,) in daicho.rows(still)} == {
        *("BIG", "MOVED", "HALF", "EXTRA", "GONE", "T1", "TWIN"),
        *("RATES/1001", "FX/1001", "1002"),
    }


def test_a_new_day_is_compared_without_the_earlier_ones(daicho):
    def load_day(day, value):
        daicho.load([valuation("ONE", 100, day), margin("", day, collected=5, **portfolio("P"))], f"sent{day}.csv")
        daicho.load([booked(name, day, value=value) for name in ("ONE", "TWO")], f"book{day}.csv")
        daicho.load([in_ledger("P", day, collected=5)], f"ledger{day}.csv")

    marked = {"int_book_rows": "book_date", "int_terms_by_day": "on_date", "int_book_comparisons": "book_date"}
    marked |= {"int_book_valuations": "book_date", "int_ledger_comparisons": "ledger_date"}
    daicho.load([swap("ONE", **portfolio("P")), swap("TWO")])
    load_day(MON, "100")
    daicho.build_only(*marked, "int_book_value_faults", "int_ledger_faults")
    pending = "select trade_id, status from intermediate.int_book_value_faults"
    assert daicho.rows(pending) == [(A + "TWO", "PENDING")]
    with duckdb.connect(daicho.workspace / "warehouse.duckdb") as connection:
        for model in marked:
            connection.execute(f"update intermediate.{model} set counterparty_1 = counterparty_1 || '*'")
            connection.execute(
                f"insert into intermediate.{model} select * replace (counterparty_1[:20] as counterparty_1) from intermediate.{model}"
            )

    load_day(TUE, "100")
    daicho.load([booked("OTHER", TUE)], "another_book.csv")
    daicho.load([in_ledger("Q", TUE)], "another_ledger.csv")
    daicho.load([booked("ONE", WED)], "later.csv")
    daicho.build_only(*marked, "int_book_warnings", as_of=TUE)
    for model, day in marked.items():
        query = (
            f"select {day}::string, bool_or(counterparty_1 like '%*') from intermediate.{model} group by 1 order by 1"
        )
        assert daicho.rows(query) == [(MON, True), *[(TUE, False)] * (model != "int_book_valuations")], model
    assert daicho.value("select count(*) from intermediate.int_ledger_comparisons where ledger_date = ?", TUE) == 2
    messages = " ".join(text for (text,) in daicho.rows("select message from intermediate.int_book_warnings"))
    assert f"another_book.csv replaces book{TUE}.csv as the book of {TUE}, but they share no trade" in messages
    assert f"from {WED} on are after the as-of date" in messages


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("A,asset_clas = 'CURR',Why", "reads asset_clas, which no loaded book has. Did you mean asset_class?"),
        ("A,desk,Why", "gives a VARCHAR"),
        ("A,book_date < current_date,Why", "uses current_date"),
        ("A,exists (from 'x.csv'),Why", "has a subquery"),
        ("A,true,", "give its reason"),
    ],
)
def test_a_bad_line_of_scope_stops_the_build(daicho, line, cause):
    daicho.load([booked("ONE", MON)])
    (daicho.workspace / "scope.csv").write_text(f"scope_id,condition,reason\n{line}\n")
    error = daicho.run("build", "--full-refresh", expect=2).err
    assert "scope.csv, line 2 (A): " in error and cause in error
    assert "save it as scope.csv" in daicho.run("load", daicho.workspace / "scope.csv", expect=2).err


def test_the_load_names_what_is_not_compared_and_what_a_row_lacks(daicho):
    notes = daicho.load([booked("ONE", MON, valuation_method="MTMA", excess_collateral_posted="1")]).err
    assert "loaded and not compared: valuation_method, excess_collateral_posted" in notes
    assert "'desk' is kept in the exceptions' extra_columns and not compared" in notes
    assert "row 3: uti is empty" in daicho.load([booked("ONE", MON), booked("", MON)], "b.csv", expect=2).err
    assert (
        "row 2: variation_margin_portfolio_code is empty"
        in daicho.load([in_ledger("NOAP", MON)], "l.csv", expect=2).err
    )
    nothing = {name: value for name, value in in_ledger("P", MON).items() if not name.endswith("haircut")}
    assert "has no amount of margin" in daicho.load([nothing], "nothing.csv", expect=2).err
    twice = [booked("", MON, value=value, trade_reference="1") for value in "12"]
    assert "trade_reference 1" in daicho.load(twice, "twice.csv", expect=2).err
