"""What a spreadsheet shows in a cell that has no value. A CSV that it saved has the same text."""

from daicho.errors import RefusedError
from daicho.language import tr

# Daicho's own, since a program that never calculated the formula shows nothing for it.
NO_RESULT = "#UNCALCULATED!"
TOO_WIDE = "########"


def refusal(place: str, name: str, value: str) -> RefusedError:
    if value == NO_RESULT:
        return RefusedError(
            tr(
                "{place}: {name} is a formula with no stored result. Open the workbook in Excel and save it.",
                place=place,
                name=name,
            )
        )
    return RefusedError(
        tr(
            "{place}: {name} is the error {value}. Give the cell its right value.",
            place=place,
            name=name,
            value=value[:60],
        )
    )
