"""Works out a text file's encoding from the whole file, and transcodes it to UTF-8."""

import codecs
import re
from collections.abc import Callable
from pathlib import Path

from daicho.errors import RefusedError
from daicho.ingest.readers.tables import notice_layouts
from daicho.language import stored, tr

_CHUNK = 2**22
_NON_ASCII_FIELD = re.compile(rb"[A-Za-z\x80-\xff](?:(?<=[\x80-\xff])|[\x80-\xff])[^,;\t\r\n]*")
_LATER_DIGITS = re.compile(rb"(?<=[0-9])[0-9]+")
# A legacy encoding is chosen only when its reading looks like real text, and clearly more so than any other.
_PLAUSIBLE, _CLEAR_LEAD = 0.6, 0.25


def as_utf8(path: Path, declared: str | None, scratch: Path) -> tuple[Path, list[str]]:
    """The file as UTF-8, and a note if that took transcoding."""
    with path.open("rb") as file:
        start = file.read(4096)
    encoding = _marked_encoding(start) or declared
    if encoding is None:
        if b"\0" in start:
            raise RefusedError(tr("it has NUL bytes, so it is damaged, or is no text, Excel, Parquet or XML file."))
        if is_utf8(path):
            return path, []
        encoding = _legacy_encoding(path)
    encoding = codec_named(encoding)
    target = None if encoding == "utf-8" else scratch / "transcoded.txt"
    if (line := _transcode(path, encoding, target)) is not None:
        raise RefusedError(
            tr(
                "line {line} is not valid {encoding}. The file is damaged, or needs another --encoding.",
                line=line,
                encoding=encoding,
            )
        )
    return (target, [stored("read as {encoding}", encoding=encoding)]) if target else (path, [])


def codec_named(label: str) -> str:
    """The codec for an encoding's name. For an older standard it is Windows's superset, which Windows writes under that name."""
    name = re.sub("^(x-|cs)", "", label.strip().lower())
    name = "cp932" if re.fullmatch("windows-?31j|windows-932", name) else codecs.lookup(name).name
    "a".encode(name)  # a codec that is not for text is a LookupError too
    return {"shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030", "euc_kr": "cp949"}.get(name, name)


def is_utf8(path: Path) -> bool:
    return _transcode(path, "utf-8", None) is None


def _marked_encoding(start: bytes) -> str | None:
    if start.startswith(codecs.BOM_UTF8):
        return "utf-8"
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _transcode(path: Path, encoding: str, target: Path | None) -> int | None:
    """Decode the whole file, into the target if there is one. Gives the first line that does not decode."""
    decoder = codecs.getincrementaldecoder(encoding)()
    if target:
        target.write_bytes(b"")
    with path.open("rb") as file:
        while True:
            position, chunk = file.tell(), file.read(_CHUNK)
            try:
                text = decoder.decode(chunk, final=not chunk)
            except UnicodeError as error:
                return _line_at(path, position + getattr(error, "start", 0))
            if not chunk:
                return None
            if target:
                with target.open("ab") as output:
                    output.write(text.encode())


def _line_at(path: Path, offset: int) -> int:
    with path.open("rb") as file:
        return 1 + sum(file.read(min(_CHUNK, offset - done)).count(b"\n") for done in range(0, offset, _CHUNK))


def _non_ascii_sample(path: Path) -> bytes:
    """Distinct non-ASCII stretches from anywhere in the file, each with the letter before it."""
    stretches: set[bytes] = set()
    with path.open("rb") as file:
        while len(stretches) < 5000 and (chunk := file.read(_CHUNK) + file.readline(_CHUNK)):
            if not chunk.isascii():
                # Amounts such as ▲1 and ▲250 say the same of the encoding, and would crowd out the words.
                stretches.update(_LATER_DIGITS.sub(b"", found) for found in set(_NON_ASCII_FIELD.findall(chunk)))
    return b"\n".join(sorted(stretches)[:5000]) + b"\n"


def _japanese(text: str, index: int) -> float:
    lead, *trail = text[index].encode("cp932", "replace")
    if not trail:
        return 0.8 if 0xA1 <= lead <= 0xDF else 0.0  # half-width katakana
    if trail[0] < 0x80 and text[index - 1].isascii() and text[index - 1].isalpha() and text[index + 1].isascii():
        return 0.2  # a Western accent or apostrophe that has swallowed the next letter
    return 1.0 if lead <= 0x98 or text[index] in "髙﨑德彅" else 0.0 if 0xF0 <= lead <= 0xF9 else 0.4


def _chinese(text: str, index: int) -> float:
    lead, *trail = text[index].encode("gb18030")
    if len(trail) != 1 or trail[0] < 0xA1 or lead < 0xA1:
        return 0.2
    return 1.0 if lead in (0xA1, 0xA2, 0xA3, 0xA8) or 0xB0 <= lead <= 0xD7 else 0.5


def _western(text: str, index: int) -> float:
    if re.search(r"[^\x00-\x7f]{3}", text[max(index - 2, 0) : index + 3]):
        return 0.0
    is_usual = ("À" <= text[index] <= "ÿ") or text[index] in "€£¥©®°§–—‘’“”…œŒšŠžŽ\xa0"
    return 1.0 if is_usual else 0.2


_LIKENESS: dict[str, Callable[[str, int], float]] = {"cp932": _japanese, "gb18030": _chinese, "cp1252": _western}
_CYRILLIC_WORD = re.compile("(?<![A-Za-zЀ-ӿ])(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+)(?![0-9A-Za-zЀ-ӿ])|[«»№–—]")


def _share_in_rows(sample: bytes, last_common_lead: bytes) -> float:
    """How much of it is symbols, kana and the commonest rows of a two-byte set."""
    characters = re.findall(rb"[\x80-\xff].", sample, re.DOTALL)
    common = rb"[\xa1-\xa5\xb0-%b][\xa1-\xfe]" % last_common_lead
    return sum(bool(re.fullmatch(common, character)) for character in characters) / len(characters)


def _rivals(sample: bytes) -> list[tuple[str, str]]:
    """Encodings that are never chosen unasked, but whose text would pass for Chinese or for half-width kana."""
    found = []
    for encoding, last_lead, enough in (
        ("cp949", b"\xc8", 0.85),
        ("euc_jp", b"\xcf", 0.92),
        ("cp1251", b"", 0.9),
        ("koi8_r", b"", 0.9),
        # A name of one or two kanji can spell a short word in it by chance.
        *([("cp866", b"", 0.9)] if sum(byte > 0x7F for byte in sample) > 5 else []),
    ):
        try:
            text = sample.decode(encoding)
        except UnicodeDecodeError:
            continue
        in_words = len("".join(_CYRILLIC_WORD.findall(text))) / sum(not character.isascii() for character in text)
        if (_share_in_rows(sample, last_lead) if last_lead else in_words) >= enough:
            found.append((encoding, _example(text)))
    return found


def _example(text: str) -> str:
    return text.split("\n")[0].strip(',;\t"') or text.strip()


def _is_jsda_notice(path: Path) -> bool:
    with path.open("rb") as file:
        lines = file.read(4096).decode("cp932", "replace").splitlines()
    return notice_layouts.find([line.replace('"', "").split(",") for line in lines]) is not None


def _legacy_encoding(path: Path) -> str:
    sample = _non_ascii_sample(path)
    as_utf8_text = sample.decode("utf-8", "replace")
    broken = as_utf8_text.count("\ufffd")
    if sum(not character.isascii() for character in as_utf8_text) > 3 * broken:
        return "utf-8"  # with a damaged line, which the caller names
    readings = []
    for encoding, likeness in _LIKENESS.items():
        try:
            text = sample.decode(encoding)
        except UnicodeDecodeError:
            continue
        scores = [likeness(text, index) for index, character in enumerate(text) if not character.isascii()]
        readings.append((sum(scores) / len(scores), encoding, _example(text)))
    readings.sort(reverse=True)
    runner_up = readings[1][0] if len(readings) > 1 else 0.0
    rivals = _rivals(sample)
    if readings and readings[0][0] >= max(_PLAUSIBLE, runner_up + _CLEAR_LEAD) and not rivals:
        return readings[0][1]
    if any(encoding == "cp932" for _, encoding, _ in readings) and _is_jsda_notice(path):
        return "cp932"  # which JSDA prescribes
    choices = tr(" or ").join(
        f"{example[:20]!r} ({encoding})" for encoding, example in rivals + [r[1:] for r in readings]
    )
    could_be = tr(": the text could be {choices}", choices=choices) if choices else ""
    raise RefusedError(
        tr(
            "line {line} is not UTF-8, and the encoding is unclear{could_be}. Name it with --encoding.",
            line=_transcode(path, "utf-8", None),
            could_be=could_be,
        )
    )
