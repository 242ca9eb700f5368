"""Every column and sheet of the evidence has a Japanese heading of its own."""

from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.tables.headers import columns_named
from daicho.language import speaking
from daicho.outputs.headings import heading, japanese_elements, sheet_name
from daicho.outputs.report import scope
from daicho.project import seed
from daicho.workspace import Workspace, warehouse


def assert_told_apart(names, name_of):
    with speaking("ja"):
        shown = list(map(name_of, names))
    assert (set(shown) & set(names), len(set(shown))) == (set(), len(names))
    return shown


def test_english_and_unknown_names_stay():
    assert heading("notional_amount_leg1") == "notional_amount_leg1"
    with speaking("ja"):
        assert (heading("notional_amount_leg1"), heading("desk {0}")) == ("想定元本 レグ1", "desk {0}")


def test_the_columns_of_an_element_are_told_apart():
    assert_told_apart([row["column_name"] for row in seed("elements")], heading)


def test_the_reports_evidence(worked):
    with warehouse.connect(Workspace(worked.workspace)) as connection:
        scope.narrow_to(connection, None)
        for view in scope.EVIDENCE_VIEWS:
            assert_told_apart(connection.sql(f"from {view}").columns, heading)
    assert max(map(len, assert_told_apart([*scope.EVIDENCE_VIEWS], sheet_name))) <= 31


def test_the_packs_evidence(worked, tmp_path):
    ((group_id,),) = worked.rows("select min(group_id) from fct_exception_groups")
    worked.run("exceptions", group_id, "--pack", tmp_path)
    files = sorted(tmp_path.glob("*.csv"))
    assert len(assert_told_apart([path.stem for path in files], sheet_name)) >= 2
    for path in files:
        assert_told_apart(path.read_text(encoding="utf-8-sig").partition("\n")[0].split(","), heading)


def test_each_elements_japanese_heading_is_read_as_that_element():
    reports = kinds()["reports"]
    named = {heading: column for column, heading in japanese_elements().items()}
    named |= {
        "取引当事者1": "counterparty_1",
        "固定金利の支払頻度（レグ1）": "fixed_rate_payment_frequency_period_leg1",
    }
    assert {heading: [column.name for column in columns_named(reports, heading)] for heading in named} == {
        heading: [column] for heading, column in named.items()
    }
