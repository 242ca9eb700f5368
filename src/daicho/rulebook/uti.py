"""`daicho uti new` and `daicho uti check`. Japan and China share ISO 23897's form: 18!c2!n32c."""

import re
import secrets
import string

from daicho.errors import UsageError
from daicho.rulebook.identifiers import LEI_SHAPE, is_lei

_LONGEST = 52


def new_uti(lei: str) -> str:
    """A new UTI: the LEI and 32 random characters, which need no counter and disclose nothing of the trade."""
    if not is_lei(lei):
        raise UsageError(f"{lei!r} is not an LEI: it {_lei_fault(lei)}.")
    return lei + "".join(secrets.choice(string.ascii_uppercase + string.digits) for _ in range(_LONGEST - len(lei)))


def _lei_fault(text: str) -> str:
    return (
        "fails its check digits"
        if re.fullmatch(LEI_SHAPE, text)
        else "is not 18 capital letters or digits and 2 check digits"
    )


def fault_in(uti: str) -> str | None:
    if odd := re.search("[^A-Z0-9]", uti):
        return f"character {odd.start() + 1}, {odd[0]!r}, is not a capital letter or a digit"
    if len(uti) > _LONGEST:
        return f"it has {len(uti)} characters, and {_LONGEST} is the most"
    return (
        None if is_lei(uti[:20]) else f"it must start with its generator's LEI, and {uti[:20]!r} {_lei_fault(uti[:20])}"
    )
