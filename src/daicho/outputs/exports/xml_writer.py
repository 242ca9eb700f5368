"""Values under their paths as XML text, each element in the place that ISO's schema gives it."""

from collections.abc import Iterable, Iterator
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from daicho.ingest.readers.xml.iso20022_records import message_named
from daicho.ingest.readers.xml.xml_structure import types

_TEXT = ""
_NAMESPACE = "urn:iso:std:iso:20022:tech:xsd:"


def as_xml(values: Iterable[tuple[str, str | None]], type_name: str) -> str:
    """The content of an element of this type. A value of None is left out, and an empty one only opens its element."""
    tree: dict[str, Any] = {}
    for path, text in values:
        if text is not None:
            branch = tree
            for name in path.split("/"):
                branch = branch.setdefault(name, {})
            branch[_TEXT] = text
    return _content(tree, type_name)


def _content(tree: dict[str, Any], type_name: str) -> str:
    known = types()[type_name].children
    children = [(name.partition("#")[0], branch) for name, branch in tree.items() if name and name[0] != "@"]
    parts = [escape(tree.get(_TEXT, ""), {"\r": "&#13;"})]
    for tag, branch in sorted(children, key=lambda child: known[child[0]].position):
        attributes = "".join(f" {name[1:]}={quoteattr(branch[name][_TEXT])}" for name in branch if name[:1] == "@")
        parts.append(f"<{tag}{attributes}>{_content(branch, known[tag].type_name)}</{tag}>")
    return "".join(parts)


def document_tag(version: str) -> str:
    return f'<Document xmlns="{_NAMESPACE}{version}">'


def document(version: str, header: Iterable[tuple[str, str | None]], content: Iterable[str]) -> Iterator[str]:
    """A Document of reports or states, around the text of its TradData."""
    message = message_named(version)
    yield f"{document_tag(version)}<{message.body_name}><RptHdr>{as_xml(header, message.header_type)}</RptHdr><TradData>\n"
    yield from content
    yield f"</TradData></{message.body_name}></Document>\n"


def envelope(definition: str, message_id: str, sender: str, receiver: str, created_at: str) -> tuple[str, str]:
    """What goes before a Document and after it: head.003, with a head.001 header."""
    sides = "".join(
        f"<{tag}><OrgId><Id><OrgId><Othr><Id>{escape(party)}</Id></Othr></OrgId></Id></OrgId></{tag}>"
        for tag, party in (("Fr", sender), ("To", receiver))
    )
    header = f"{sides}<BizMsgIdr>{escape(message_id)}</BizMsgIdr><MsgDefIdr>{escape(definition)}</MsgDefIdr><CreDt>{created_at}</CreDt>"
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<BizData xmlns="{_NAMESPACE}head.003.001.01">\n'
        f'<Hdr><AppHdr xmlns="{_NAMESPACE}head.001.001.02">{header}</AppHdr></Hdr>\n<Pyld>\n',
        "</Pyld>\n</BizData>\n",
    )
