"""Check digits in Python, by python-stdnum. They share no code with the SQL, so each checks the other."""

import re

from stdnum import isin
from stdnum.iso7064 import mod_37_36, mod_97_10

LEI_SHAPE = "[A-Z0-9]{18}[0-9]{2}"
_UPI_ALPHABET = "0123456789BCDFGHJKLMNPQRSTVWXZ"


def is_lei(text: str) -> bool:
    return bool(re.fullmatch(LEI_SHAPE, text) and "02" <= text[18:] <= "98" and mod_97_10.is_valid(text))


def is_isin(text: str) -> bool:
    return bool(re.fullmatch("[A-Z]{2}[A-Z0-9]{9}[0-9]", text) and isin.calc_check_digit(text[:-1]) == text[-1])


def is_upi(text: str) -> bool:
    return bool(re.fullmatch(f"QZ[{_UPI_ALPHABET}]{{10}}", text) and mod_37_36.is_valid(text, _UPI_ALPHABET))


def make_lei(first_18: str) -> str:
    return f"{first_18}{mod_97_10.calc_check_digits(first_18)}"


def make_isin(first_11: str) -> str:
    return f"{first_11}{isin.calc_check_digit(first_11)}"


def make_upi(first_11: str) -> str:
    return f"{first_11}{mod_37_36.calc_check_digit(first_11, _UPI_ALPHABET)}"
