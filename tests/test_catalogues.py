"""Every message has its Japanese, with the same fields."""

import re
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from daicho import language
from daicho.rulebook.generate import catalogues


def entries():
    for path in sorted(language.CATALOGUES.glob("*.po")):
        with path.open("rb") as file:
            for message in read_po(file):
                if message.id:
                    english = message.id[-1] if message.pluralizable else message.id
                    japanese = message.string[0] if message.pluralizable else message.string
                    yield path.name, message, english, japanese


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def test_each_catalogue_has_just_the_messages_of_its_source():
    found = {}
    for name, message, _, _ in entries():
        found.setdefault(name.removesuffix(".po"), set()).add((message.context, message.id))
    assert found == catalogues.messages(), "run scripts/regenerate"


def test_no_translation_is_missing():
    assert [(name, english) for name, message, english, japanese in entries() if not japanese or message.fuzzy] == []


def test_a_translation_has_the_fields_and_flags_of_its_message():
    def parts(text):
        return fields(text), set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", text, re.ASCII))

    assert [(name, english) for name, _, english, japanese in entries() if parts(english) != parts(japanese)] == []


def test_a_message_in_two_catalogues_has_one_translation():
    seen = {}
    for _, message, _, japanese in entries():
        key = message.context, message.id[0] if message.pluralizable else message.id
        seen.setdefault(key, set()).add(japanese)
    assert {key: texts for key, texts in seen.items() if len(texts) > 1} == {}


def test_a_message_must_be_plain_text(tmp_path):
    (path := tmp_path / "module.py").write_text('tr(f"{name} is missing")')
    with pytest.raises(ValueError, match="line 1"):
        list(catalogues._marked_in(path))
