"""Files that once were misread, refused or ended in a crash, each with the value that it should give."""

import io
import zipfile
from datetime import UTC, datetime

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from support import swap, write_csv
from test_file_forms import as_parquet, column
from test_mappings import give
from test_repository_files import REPLY

from daicho.checks.validation import own_checks
from daicho.errors import RefusedError
from daicho.ingest.readers.tables import table
from daicho.ingest.readers.xml import replies
from daicho.ingest.readers.xml.xml_structure import _faults_by_shape
from daicho.outputs.text import write_csv as write_result
from daicho.synthetic.repository import submission
from daicho.workspace import Workspace

DATES = [
    "2026/3/4(水)",
    "2026年3月4日（水曜日）",
    "Wed, 4 Mar 2026",
    "Wednesday, March 4, 2026",
    "04-Mar-26",
    "04MAR26",
]
MIDNIGHTS = ["2026-03-04T00:00:00+09:00", "2026-03-04 00:00:00-05", "2026-03-03T15:00:00Z", "2026/3/4 12:00:00 AM"]
TIMES = [
    "2026/3/4 午後 3:00:00",
    "2026/3/4(水) 15:00",
    "2026年3月4日 午後3時",
    "04-Mar-26 03.00.00.000000 PM",
    "2026/3/4 3:00 午後",
]


@pytest.mark.parametrize(
    ("name", "written", "expected"),
    [
        *(("expiration_date", text, "2026-03-04") for text in DATES + MIDNIGHTS),
        *(("execution_timestamp", text, "2026-03-04T06:00:00Z") for text in TIMES),
        ("execution_timestamp", "2026/3/4 午前 12:30", "2026-03-03T15:30:00Z"),
        ("execution_timestamp", "2026/3/4 午後 0:30", "2026-03-04T03:30:00Z"),
        ("expiration_date", "04-Mar-56", "2056-03-04"),
        ("expiration_date", "2026/3/20(金・祝)", "2026-03-20"),
        *(("expiration_date", text, text) for text in ("2026/3/4(木)", "04-Mar-99", "2026-03-04T06:00:00Z")),
        ("execution_timestamp", "2026/3/4 15:00 AM", "2026/3/4 15:00 AM"),
    ],
)
def test_spellings_of_dates_and_times(read, name, written, expected):
    assert read(column(name, written), timezone="Asia/Tokyo")[0][name] == expected


def test_three_in_the_afternoon_among_other_times_is_not_tokyos_midnight(read):
    times = ["2026-03-03T15:00:00Z", "2026-03-03T16:00:00Z"]
    assert [row["expiration_date"] for row in read(column("expiration_date", *times))] == times


def test_a_state_date_waits_for_the_order_of_day_and_month(read):
    state = "state_date,counterparty_1,uti\n03/04/2026,L,T1\n{},L,T2\n"
    assert [row["state_date"] for row in read(state.format("03/24/2026"))] == ["2026-03-04", "2026-03-24"]
    with pytest.raises(RefusedError, match="--date-order"):
        read(state.format("03/05/2026"))
    with pytest.raises(RefusedError, match="row 3: state_date 'soon'"):
        read(state.format("soon"), date_order="mdy")


def test_own_codes_are_found_in_any_spelling_unless_the_case_tells_two_apart(daicho):
    lines = [
        "Event,action_type,New,NEWT",
        "Side,direction_2_leg1,1,MAKE",
        "Side,direction_2_leg1,p,MAKE",
        "Side,direction_2_leg1,P,TAKE",
    ]
    lines += ["End,expiration_date,9999/12/31,", f"Event,action_type,{'x' * 200_000},MODI"]
    give(daicho, "kind,header,column_name,value,code\n" + "".join(f"reports,{line}\n" for line in lines))
    daicho.load_bytes("Event,Side,End\nＮＥＷ,１,9999-12-31\n new ,1.0,\nNew,ｐ,\nNew,P,\n")
    assert [(row["action_type"], row["direction_2_leg1"], row.get("expiration_date")) for row in daicho.raw()] == [
        ("NEWT", side, None) for side in ("MAKE", "MAKE", "MAKE", "TAKE")
    ]


def test_a_quoted_line_ending_is_whole_wherever_a_block_ends(read, monkeypatch):
    monkeypatch.setattr("daicho.ingest.readers.limits.ROW_BYTES", 64)
    for padding in range(20):
        rows = read("action_type,uti,note\r\n" + f'NEWT,{"T" * padding}0,"a"\r\n' + 'NEWT,T,"a\r\nb"\r\n' * 30)
        assert [row["_extra"] for row in rows[1:]] == [[("note", "a\r\nb")]] * 30


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (pa.array([1772604000_123456789], pa.timestamp("ns", "UTC")), "2026-03-04T06:00:00Z"),
        (pa.array([1772636400_123456789], pa.timestamp("ns")), "2026-03-04T06:00:00Z"),
        (pa.array([253402300799], pa.timestamp("s", "Asia/Tokyo")), "9999-12-31T23:59:59Z"),
        (pa.array([[1772604000_000000001]], pa.list_(pa.timestamp("ns", "UTC"))), "2026-03-04T06:00:00Z"),
    ],
)
def test_parquet_times(read, cells, expected):
    content = as_parquet({"action_type": ["NEWT"], "event_timestamp": cells})
    assert read(content, timezone="Asia/Tokyo")[0]["event_timestamp"] == expected


def test_sparks_times_are_utc_whatever_the_zone_of_other_times(read):
    times = [datetime(2026, 3, 4, 6, tzinfo=UTC), datetime(9999, 12, 31, tzinfo=UTC)]
    columns = {"action_type": ["NEWT"] * 2, "event_timestamp": times}
    pq.write_table(pa.table(columns), file := io.BytesIO(), use_deprecated_int96_timestamps=True, store_schema=False)
    rows = read(file.getvalue(), timezone="Asia/Tokyo")
    assert [row["event_timestamp"] for row in rows] == ["2026-03-04T06:00:00Z", "9999-12-31T00:00:00Z"]


@pytest.mark.parametrize("blank", ["\u3000", "\xa0", "&#13;"])
@pytest.mark.parametrize("place", [0, 2])
def test_a_blank_xml_value_is_a_fault_of_its_own_record_alone(read, blank, place):
    _faults_by_shape.clear()
    text = submission([swap(f"T{number}", floating_rate_name_leg2=f"N{number}") for number in range(3)], "M1")
    rows = read(text.replace(f">N{place}<", f">{blank}<"))
    assert ["_missing_paths" in row for row in rows] == [number == place for number in range(3)]


def test_a_blank_line_may_stand_before_the_xml_and_the_lines_keep_their_numbers(read):
    text = submission([swap("ONE")], "M1")
    assert text.startswith("<?xml") and read(f"\ufeff\r\n \n{text}") == read(text)
    with pytest.raises(RefusedError, match="line 4"):
        read('\n\n<?xml version="1.0"?>\n<a></b>')


def test_a_count_of_5000_digits_is_only_a_note(read):
    counted = REPLY.replace(
        "<Sts>PART</Sts>", f"<Sts>PART</Sts><Sttstcs><TtlNbOfRcrds>{'9' * 5000}</TtlNbOfRcrds></Sttstcs>"
    )
    assert counted != REPLY and read(counted) == read(REPLY)


def test_replies_in_one_envelope_keep_its_header_and_are_not_searched_again(read, monkeypatch):
    searched, header_of = [], replies.header_of

    def counting(document, earlier):
        searched.append(
            sum(len(list(level.itersiblings(preceding=True))) for level in (document, *document.iterancestors()))
        )
        return header_of(document, earlier)

    monkeypatch.setattr(replies, "header_of", counting)
    document = REPLY[REPLY.index("<Document") :]
    rows = read(
        f"<Batch><AppHdr><CreDt>2026-03-02T09:00:00Z</CreDt></AppHdr>{f'<Pyld>{document}</Pyld>' * 200}</Batch>"
    )
    assert len(rows) == 200 * len(read(REPLY)) and {row["replied_at"] for row in rows} == {"2026-03-02T09:00:00Z"}
    assert max(searched) <= 2


def test_no_file_stops_the_others(daicho, monkeypatch):
    (inbox := daicho.folder / "inbox").mkdir()
    for method in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
        with zipfile.ZipFile(buffer := io.BytesIO(), "w", method) as archive:
            archive.writestr("a.csv", "".join(f"NEWT,{number}\n" for number in range(999)))
        (inbox / f"{method}.zip").write_bytes(buffer.getvalue()[:100] + bytes(20) + buffer.getvalue()[120:])
    write_csv(inbox / "rates.csv", [{"effective_date": "2026-03-02", "rate_percent": "1" * 11}])
    write_csv(inbox / "unforeseen.csv", [{"lei": "L", "is_reporting_entity": "true"}])
    write_csv(inbox / "z.csv", [swap("ONE")])
    real = table.read
    monkeypatch.setattr(
        table, "read", lambda grid, options: 1 / 0 if grid.layout.kind.name == "entities" else real(grid, options)
    )
    told = daicho.run("load", inbox, expect=2).err
    assert told.count(".zip: the archive is truncated or damaged") == 2 and "has too many digits" in told
    assert "unforeseen.csv: Daicho failed to read it (ZeroDivisionError" in told and len(daicho.raw()) == 1


@pytest.mark.parametrize(
    "condition",
    ["expiration_date - effective_date < 0", "year(report_date) + 1 > 2027", " + ".join(["delta"] * 600) + " > 0"],
    ids=len,
)
def test_an_own_check_may_calculate(tmp_path, condition):
    write_csv(tmp_path / "checks.csv", [{"check_id": "X", "condition": condition, "message_en": "m"}])
    assert [line.values["condition"] for line in own_checks.read(Workspace(tmp_path))] == [condition]


def test_a_header_that_a_spreadsheet_would_run_is_defused():
    write_result(["=1+1", "plain"], [], text := io.StringIO())
    assert text.getvalue() == "'=1+1,plain\n"
