"""Recognises an XML file by its root element."""

from pathlib import Path

from daicho.errors import RefusedError
from daicho.readers import gleif, iso20022, xml_stream
from daicho.readers.reading import Reading, ReadOptions


def read(path: Path, options: ReadOptions) -> Reading:
    root = xml_stream.root_name(path)
    if root.localname == "Document" or ":head.003." in (root.namespace or ""):
        return iso20022.read(path, options)
    if root.localname == "LEIData":
        return gleif.read(path)
    raise RefusedError(
        f"not recognised: XML with the root element <{root.localname}> is not auth.030, auth.108 or GLEIF LEI-CDF."
    )
