"""Breaks a message into lines that fit a terminal."""

import re
import textwrap

from daicho import language
from daicho.outputs.text import display_width

_WIDTH = 116
# Japanese breaks between any two characters, but not inside a code, after an opening bracket or before closing punctuation.
_UNBROKEN = re.compile(r"[（「]*(?:[!-~]+|.)[、。）」：:,;ー]* *")


def wrapped(text: str, first_indent: str, later_indent: str) -> str:
    if language.current() == "en":
        return textwrap.fill(
            text, _WIDTH, initial_indent=first_indent, subsequent_indent=later_indent, break_long_words=False
        )
    lines = [first_indent]
    for part in _UNBROKEN.findall(text):
        if lines[-1].strip() and display_width(lines[-1] + part.rstrip()) > _WIDTH:
            lines.append(later_indent)
        lines[-1] += part
    return "\n".join(line.rstrip() for line in lines)
