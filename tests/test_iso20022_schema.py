"""Documents generated from ISO's own schemas, with libxml2's validator as the judge of their structure."""

import copy
import itertools
from random import Random

import pytest
from lxml import etree
from support import SHARED, needs_shared

from daicho.ingest.readers.xml.xml_structure import TABLE
from daicho.outputs.exports import iso20022_values
from daicho.rulebook.generate.structure import table, values_table

pytestmark = needs_shared
VERSIONS = ("auth.030.001.04", "auth.108.001.02")
STATES = ("auth.107.001.02", "auth.109.001.02")
FAULTS = {"_unexpected_paths", "_missing_paths"}


class Schema:
    """Makes records in which every value is a number of its own, so that it can be found again."""

    def __init__(self, version):
        self.root = etree.parse(SHARED / f"data/xsd/{version}.xsd").getroot()
        self.namespace = f"{{{self.root.get('targetNamespace')}}}"
        self.types = {kind.get("name"): kind for kind in self.root.iterfind("{*}complexType")}
        self.numbers = map(str, itertools.count(70_000_001, 10))
        self.record_type = self.root.find(".//{*}element[@name='Rpt']").get("type")

    def make(self, name, type_name, random, fullness):
        element, kind = etree.Element(self.namespace + name), self.types.get(type_name)
        if kind is None or kind.find("{*}simpleContent") is not None:
            element.text = next(self.numbers)
            element.attrib.update({} if kind is None else {"Ccy": next(self.numbers)})
        elif kind.find(".//{*}any") is not None:
            etree.SubElement(element, "{urn:example:firm}Rpt").text = next(self.numbers)
        else:
            children = list(kind.iter("{*}element"))
            for child in children if kind.find("{*}choice") is None else [random.choice(children)]:
                if child.get("minOccurs") != "0" or random.random() < fullness:
                    count = 1 if child.get("maxOccurs", "1") == "1" else random.randint(1, 2)
                    element.extend(
                        self.make(child.get("name"), child.get("type"), random, fullness) for _ in range(count)
                    )
        return element

    def branches(self, type_name):
        """Every pair of a parent's name and a child's."""
        for child in self.types[type_name].iter("{*}element") if type_name in self.types else ():
            if child.get("type") in self.types:
                yield from (
                    (child.get("name"), inner.get("name")) for inner in self.types[child.get("type")].iter("{*}element")
                )
                yield from self.branches(child.get("type"))

    def validator(self):
        """Of one record's structure, with any text for a value."""
        root = copy.deepcopy(self.root)
        for restriction in root.iterfind("{*}simpleType/{*}restriction"):
            restriction.clear()
            restriction.set("base", "xs:string")
            etree.SubElement(restriction, restriction.tag.replace("restriction", "minLength"), value="1")
        root.find("{*}element").attrib.update({"name": "Rpt", "type": self.record_type})
        return etree.XMLSchema(root)

    def load(self, daicho, records):
        body = self.types["Document"].find(".//{*}element").get("name")
        text = "".join(etree.tostring(record, encoding="unicode") for record in records)
        daicho.load_bytes(
            f'<Document xmlns="{self.namespace[1:-1]}"><{body}><TradData>{text}</TradData></{body}></Document>', "a.xml"
        )
        return daicho.raw()


def values_of(record):
    return {value for element in record.iter() for value in (element.text, *element.values()) if value}


def rows_by_record(records, rows):
    """A record gives a row for each side of each action."""
    rows = iter(rows)
    for record in records:
        count = sum(
            max(len(action.findall(action.tag.rpartition("}")[0] + "}CtrPtySpcfcData")), 1) for action in record
        )
        yield record, list(itertools.islice(rows, count or 1))


def lost(record, rows):
    landed = str(rows).replace(".", "")  # a percentage has had its point moved
    return {value for value in values_of(record) if value not in landed}


def test_the_table_of_structures_is_that_of_the_schemas():
    schemas = [SHARED / f"data/xsd/{version}.xsd" for version in (*VERSIONS, *STATES)]
    assert TABLE.read_text(encoding="utf-8") == table(schemas)
    assert iso20022_values.TABLE.read_text(encoding="utf-8") == values_table(schemas)


def test_each_type_of_value_allows_what_the_schema_does():
    schema = etree.parse(SHARED / "data/xsd/auth.030.001.04.xsd").getroot()
    names = [kind.get("name") for kind in schema.iterfind("{*}simpleType")]
    for name in names:
        etree.SubElement(schema, schema.tag.replace("schema", "element"), name=f"Of{name}", type=name)
    judge, namespace = etree.XMLSchema(schema), schema.get("targetNamespace")
    texts = """JPY USD/JPY JP JP-13 jpy SWAP NOAP true maybe 0 -0.0 -1 1.50 0.00000000001 12345678901 123456789012 1234.12345678 1e3
        2026-02-28 2026-02-30 2026-02-28T01:02:03Z 353800BANKA000000076 353800BANKA000000076X JP3633400001""".split()  # noqa: SIM905
    for name in names:
        for text in (*texts, "x" * 52, "x" * 53, "9" * 26):
            element = etree.fromstring(f'<Of{name} xmlns="{namespace}">{text}</Of{name}>')
            assert iso20022_values.value_types()[name].allows(text) == judge.validate(element), (name, text)


@pytest.mark.parametrize("version", VERSIONS)
def test_every_value_of_every_branch_is_mapped_or_kept_under_its_path(daicho, version):
    schema, random, records = Schema(version), Random(1), []
    unreached = set(schema.branches(schema.record_type))
    while unreached or len(records) < 300:
        record = schema.make("Rpt", schema.record_type, random, 0.9)
        pairs = {
            (etree.QName(one.getparent()).localname, etree.QName(one).localname) for one in record.iterdescendants()
        }
        if pairs & unreached or len(records) < 300:
            records.append(record)
        unreached -= pairs
    for record, rows in rows_by_record(records, schema.load(daicho, records)):
        assert not lost(record, rows) and not FAULTS & rows[0].keys()
        for path, value in rows[0].get("_extra", []):
            place, _, attribute = path.partition("/@")
            (element,) = record.findall(place, {None: schema.namespace[1:-1]})
            assert value == (element.get(attribute) if attribute else element.text)


def spoil(record, random):
    element, other = (random.choice(list(record.iterdescendants())) for _ in range(2))
    change = random.choice(["misspell", "repeat", "drop", "swap", "move", "attribute", "text"])
    if change == "misspell":
        element.tag += "x"
    elif change == "repeat":
        element.addnext(twin := copy.deepcopy(element))
        for inner in twin.iter():
            inner.text = inner.text and "9" + inner.text[1:]
    elif change == "drop":
        element.getparent().remove(element)
    elif change == "swap" and element.getprevious() is not None:
        element.getprevious().addprevious(element)
    elif change == "move" and element not in (other, *other.iterancestors()):
        other.append(element)
    elif change == "attribute":
        element.set("Note", "80000001")
    else:
        element.text = "80000002"
    return record


@pytest.mark.parametrize("version", VERSIONS)
def test_a_spoilt_record_is_faulty_exactly_when_the_schema_says_so_and_loses_nothing(daicho, version):
    schema, random = Schema(version), Random(2)
    validator = schema.validator()
    records = [spoil(schema.make("Rpt", schema.record_type, random, 0.4), random) for _ in range(1500)]
    verdicts = []
    for record, rows in rows_by_record(records, schema.load(daicho, records)):
        verdicts.append(validator.validate(record))
        assert verdicts[-1] == (not FAULTS & rows[0].keys()), etree.tostring(record)
        assert not lost(record, rows)
    assert 100 < sum(verdicts) < 1000
