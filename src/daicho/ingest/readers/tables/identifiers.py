"""Identifiers of digits, after a spreadsheet or pandas has taken them for numbers."""

import re

# A double holds 15 digits faithfully. Beyond those, and in a short E notation, the identifier is lost.
DAMAGED = "^([0-9]([.,][0-9]+)?[Ee][+][0-9]+|[0-9]{16,}[.]0)$"
# 9.000 and 9,000 are left to the second pattern, or alone, since either may be nine thousand.
_AS_FLOAT = "[0-9]{1,15}[.,]00?|[0-9]{4,15}[.]0+"
_GROUPED = "[1-9][0-9]{0,2}([, ][0-9]{3})+([.]0+)?"
_GROUPED_BY_DOTS = "[1-9][0-9]{0,2}([.][0-9]{3})+"
_SCIENTIFIC = "[1-9][.]([0-9]{1,14})[Ee][+]?([0-9]{1,2})"
# How an export keeps a spreadsheet off it.
_GUARDED = '\'[0-9]+|=".*"'
TOUCHED = f"(^|;)({_AS_FLOAT}|{_GROUPED}|{_GROUPED_BY_DOTS}|{_SCIENTIFIC}|{_GUARDED})(;|$)"
# Among identifiers such as 12.1, 12.0 is meant as it is written.
VERSIONED = "^[0-9]+[.][0-9]?[1-9]$"
MISSING_IN_PANDAS = ("nan", "NaN", "NaT", "<NA>")


def restored(text: str, has_decimal_comma: bool) -> str:
    """The digits as they were, if all of them are still there."""
    if re.fullmatch(_GROUPED, text):
        return re.sub("[, ]", "", text.partition(".")[0])
    if re.fullmatch("'[0-9]+", text) or (has_decimal_comma and re.fullmatch(_GROUPED_BY_DOTS, text)):
        return re.sub("['.]", "", text)
    if re.fullmatch(_AS_FLOAT, text):
        return re.split("[.,]", text)[0]
    scientific = re.fullmatch(_SCIENTIFIC, text)
    return text[0] + scientific[1] if scientific and len(scientific[1]) == int(scientific[2]) else text
