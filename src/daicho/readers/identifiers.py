"""Identifiers of digits, after a spreadsheet or pandas has taken them for numbers."""

import re

# A double holds 15 digits faithfully. Beyond those, and in a short E notation, the identifier is lost.
DAMAGED = "^([0-9]([.,][0-9]+)?[Ee][+][0-9]+|[0-9]{16,}[.]0)$"
# 9.000 and 9,000 are left to the second pattern, or alone, since either may be nine thousand.
_AS_FLOAT = "(0|[1-9][0-9]{0,14})[.,]00?|[1-9][0-9]{3,14}[.]0+"
_GROUPED = "[1-9][0-9]{0,2}(,[0-9]{3})+([.]0+)?"
_SCIENTIFIC = "[1-9][.]([0-9]{1,14})[Ee][+]([0-9]{1,2})"
TOUCHED = f"(^|;)({_AS_FLOAT}|{_GROUPED}|{_SCIENTIFIC})(;|$)"
# Among identifiers such as 12.1, 12.0 is meant as it is written.
VERSIONED = "^[0-9]+[.][0-9]?[1-9]$"
MISSING_IN_PANDAS = ("nan", "NaN", "NaT", "<NA>")


def restored(text: str) -> str:
    """The digits as they were, if all of them are still there."""
    if re.fullmatch(_GROUPED, text):
        return text.partition(".")[0].replace(",", "")
    if re.fullmatch(_AS_FLOAT, text):
        return re.split("[.,]", text)[0]
    scientific = re.fullmatch(_SCIENTIFIC, text)
    return text[0] + scientific[1] if scientific and len(scientific[1]) == int(scientific[2]) else text
