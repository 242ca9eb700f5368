"""`daicho uti new` and `daicho uti check`. Japan and China share ISO 23897's form: 18!c2!n32c."""

import re
import secrets
import string

from daicho.errors import UsageError
from daicho.language import tr
from daicho.rulebook.identifiers import LEI_SHAPE, is_lei

_LONGEST = 52


def new_uti(lei: str) -> str:
    """A new UTI: the LEI and 32 random characters, which need no counter and disclose nothing of the trade."""
    if not is_lei(lei):
        raise UsageError(tr("{lei!r} is not an LEI: it {fault}.", lei=lei, fault=_lei_fault(lei)))
    return lei + "".join(secrets.choice(string.ascii_uppercase + string.digits) for _ in range(_LONGEST - len(lei)))


def _lei_fault(text: str) -> str:
    return (
        tr("fails its check digits")
        if re.fullmatch(LEI_SHAPE, text)
        else tr("is not 18 capital letters or digits and 2 check digits")
    )


def fault_in(uti: str) -> str | None:
    if odd := re.search("[^A-Z0-9]", uti):
        return tr(
            "character {position}, {character!r}, is not a capital letter or a digit",
            position=odd.start() + 1,
            character=odd[0],
        )
    if len(uti) > _LONGEST:
        return tr("it has {count} characters, and {longest} is the most", count=len(uti), longest=_LONGEST)
    return (
        None
        if is_lei(uti[:20])
        else tr(
            "it must start with its generator's LEI, and {start!r} {fault}", start=uti[:20], fault=_lei_fault(uti[:20])
        )
    )
