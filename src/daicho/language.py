"""The language in which Daicho speaks, and its gettext catalogues in locale/.

A message has named fields, as in `tr("{name} is missing.", name=name)`. What is stored in a workspace or a mart is in English
whatever the language, so it is written with `stored` and put into the language by `retold` when it is shown.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from string import Formatter

LANGUAGES = ("en", "ja")
CATALOGUES = Path(__file__).parent / "locale" / "ja" / "LC_MESSAGES"
STORED = "stored"
_current = "en"


def current() -> str:
    return _current


def use(language: str) -> None:
    global _current
    _current = language


@contextmanager
def speaking(language: str) -> Iterator[None]:
    before = _current
    use(language)
    try:
        yield
    finally:
        use(before)


@cache
def _japanese() -> dict[tuple[str | None, str], str]:
    """Each translation, by its context and its English."""
    from babel.messages.pofile import read_po

    found = {}
    for path in sorted(CATALOGUES.glob("*.po")):
        with path.open("rb") as file:
            for message in read_po(file):
                english, japanese = (
                    text if isinstance(text, str) else text[0] for text in (message.id, message.string or "")
                )
                if english and japanese:
                    found[message.context, english] = japanese
    return found


def translated(message: str, context: str | None = None) -> str:
    """A message that `N_` marked or that a seed holds, in the language."""
    return message if _current == "en" else _japanese().get((context, message), message)


def tr(message: str, /, **fields: object) -> str:
    return translated(message).format(**fields)


def pgettext(context: str, message: str, /, **fields: object) -> str:
    """For a word that is translated in more than one way."""
    return translated(message, context).format(**fields)


def ngettext(one: str, many: str, count: int, /, **fields: object) -> str:
    """The count is the field `count`. Japanese has one form."""
    return (translated(one) if count == 1 or _current != "en" else many).format(count=count, **fields)


def N_(message: str) -> str:
    """Marks a message in a constant, which is made before the language is known. Show it with `translated`."""
    return message


def stored(message: str, /, **fields: object) -> str:
    """A message that is kept, and so is always in English."""
    return message.format(**fields)


def foreign(message: str) -> str:
    """Marks, for `retold`, a text that a library or a model writes in English."""
    return message


@cache
def _forms(wanted_context: str | None) -> list[tuple[re.Pattern[str], str]]:
    """Each message as a pattern, with its Japanese. The one with the most words of its own comes first."""
    forms = []
    for (context, english), japanese in _japanese().items():
        if context == wanted_context:
            pattern, seen, own_length = "", set(), 0
            for words, name, *_spec in Formatter().parse(english):
                pattern += re.escape(words) + (
                    "" if not name else f"(?P={name})" if name in seen else f"(?P<{name}>.*?)"
                )
                seen.add(name)
                own_length += len(words)
            plain = re.sub(r"(?<!\{)\{(\w+)[!:][^{}]*\}", r"{\1}", japanese)
            forms.append((own_length, re.compile(pattern, re.DOTALL), plain))
    return [(pattern, japanese) for _length, pattern, japanese in sorted(forms, key=lambda form: -form[0])]


def retold(text: str, context: str | None = STORED) -> str:
    """What `stored` wrote, in the language. Any other text stays as it is.

    A field may itself be a stored message. One named `refusal` is what `tr` gave in English.
    """
    for pattern, japanese in _forms(context) if _current != "en" else ():
        if match := pattern.fullmatch(text):
            fields = match.groupdict().items()
            return japanese.format(
                **{name: retold(value, None if name == "refusal" else STORED) for name, value in fields}
            )
    return text
