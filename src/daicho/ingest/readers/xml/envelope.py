"""The business application header (head.001) that an envelope puts before an ISO 20022 Document."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Header:
    message_id: str = ""
    created_at: str = ""
    # The message that this one answers.
    related_id: str = ""


def header_of(document: Any, earlier: Header) -> Header:
    """Finds the nearest header before a document. An envelope may have one header for all its documents."""
    for level in (document, *document.iterancestors()):
        for sibling in level.itersiblings(preceding=True):
            if (found := next(sibling.iter("{*}AppHdr"), None)) is not None:
                paths = ("{*}BizMsgIdr", "{*}CreDt", "{*}Rltd/{*}BizMsgIdr")
                return Header(*((found.findtext(path) or "").strip() for path in paths))
    return earlier
