"""A large file is read in pieces. However it is spelt, that gives what one reading from the start does."""

import re
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from test_export_messages import export, exported, random_rows
from test_iso20022 import document, nest, trade

from daicho.ingest.readers.reading import ReadAgain, ReadOptions
from daicho.ingest.readers.xml import iso20022, xml_pieces, xml_shapes

DECOYS = ["<!-- <Rpt> -->", "<!-- </Rpt> -->", "<?note </Rpt> <TradData> ?>", "<!-- <TradData> -->"]
SUPPLEMENTS = [
    '<x:Rpt xmlns:x="urn:example:firm">1</x:Rpt>',
    document(trade(nest("TxId/UnqTxIdr", "INNER"))),
    "<Note><![CDATA[</Rpt><Rpt>]]></Note>",
]


def spelling(random, count):
    rarity = random.choice((0, 0, 0.03))

    def extra():
        return nest("SplmtryData/Envlp", random.choice(SUPPLEMENTS)) if random.random() < rarity else ""

    reports = [trade(nest("TxId/UnqTxIdr", str(n)), random.choice(("New", "PortOut"))) for n in range(count)]
    header = nest("RptHdr", nest("NbRcrds", str(random.choice((count, 7)))) + nest("NewTradRpstryIdr/LEI", "NEXT"))
    text = document(*reports, header=header)
    text = re.sub("(?=</(New|PortOut|DerivsTradRpt)>)", lambda _: extra(), text)
    text = re.sub("(?<=</Rpt>)(?=<Rpt>)", lambda _: random.choice(("", "\n", "<Rpt/>" * (random.random() < 0.1))), text)
    text = re.sub("(?=<Rpt>|<TradData>)", lambda _: random.choice(DECOYS) if random.random() < rarity else "", text)
    text = re.sub(
        "<(Rpt|TradData)>", lambda tag: f"<{tag[1]}" + random.choice(("", " ", "\n", ' xmlns:y="urn:y"')) + ">", text
    )
    text = re.sub("</Rpt>", lambda _: random.choice(("</Rpt>", "</Rpt >", "</Rpt\r\n>")), text)
    if prefix := random.choice(("", "a", "iso-030.x")):
        text = re.sub("<(/?)(?=[A-Z])", rf"<\1{prefix}:", text).replace("xmlns=", f"xmlns:{prefix}=")
    if random.random() < 0.3:
        text = f'<Batch xmlns="urn:example:envelope"><Body>{text * random.choice((1, 1, 2))}</Body></Batch>'
    return random.choice(("", '<?xml version="1.0"?>\n', "\ufeff")) + text


def outcome(path, options):
    reading = iso20022.read(path, options)
    rows = [
        (number, {name: column[place].as_py() for name, column in batch.columns.items() if column[place].is_valid})
        for batch in reading.batches
        for place, number in enumerate(batch.rows)
    ]
    return rows, reading.notes


def test_both_readers_agree_on_any_spelling(tmp_path, monkeypatch):
    monkeypatch.setattr(xml_pieces, "in_parallel", map)
    path, divided = tmp_path / "large.xml", []

    @settings(max_examples=150)
    @given(st.integers(0, 2**32))
    def check(seed):
        random = Random(seed)
        monkeypatch.setattr(xml_pieces, "PIECE_BYTES", random.randint(900, 2000))
        path.write_text(spelling(random, 40), encoding="utf-8")
        in_order = outcome(path, ReadOptions(settled={}))
        assert [row["uti"] for _, row in in_order[0] if "uti" in row][:40] == list(map(str, range(40)))
        try:
            assert outcome(path, ReadOptions()) == in_order
            divided.append(seed)
        except ReadAgain:  # which is the reading from the start
            pass

    check()
    assert len(divided) > 75


AWKWARD = [
    *(
        "0",
        "1",
        "true",
        "false",
        "-0.0",
        "+05.",
        "2.50",
        "1e3",
        "NOAP",
        "ISIN",
        "2026-03-02",
        "2031-03-04",
        "2026-02-30",
    ),
    *(
        "a b",
        " a",
        "a\u3000",
        "",
        "取引",
        "a;b",
        "a>b",
        "&amp;",
        "&#xE000;1",
        "\ue0001",
        "<![CDATA[1]]>",
        "<Odd>1</Odd>",
    ),
]


@pytest.mark.parametrize("kind", ["auth030", "auth108"])
def test_a_record_of_a_known_shape_gives_what_parsing_it_gives(daicho, monkeypatch, kind):
    export(daicho, kind, random_rows(1)[190:280])
    path, random, filled = max(exported(daicho), key=lambda path: path.stat().st_size), Random(1), []

    def varied(record):
        rate = random.choice((0, 0.02, 0.1))
        return re.sub(
            "(?<=>)[^<\\s][^<]*(?=</)", lambda old: random.choice(AWKWARD) if random.random() < rate else old[0], record
        )

    def repeated(record):
        forms = [record[0], record[0].replace("</TxId>", "</TxId><Own><A>1</A><A>2</A></Own>")]
        return "".join(varied(form) for form in forms for _ in range(16))

    path.write_text(re.sub("(?s)<Rpt>.*?</Rpt>", repeated, path.read_text()))
    fill = xml_shapes._Template.fill
    monkeypatch.setattr(xml_shapes._Template, "fill", lambda *given: filled.append(1) or fill(*given))
    monkeypatch.setattr(xml_shapes, "_SIGHTINGS", 1)
    monkeypatch.setattr(xml_pieces, "in_parallel", map)
    monkeypatch.setattr(xml_pieces, "PIECE_BYTES", path.stat().st_size // 6)
    in_order = outcome(path, ReadOptions(settled={}))
    assert not filled
    assert outcome(path, ReadOptions()) == in_order
    assert len(filled) > len(in_order[0]) / 5
