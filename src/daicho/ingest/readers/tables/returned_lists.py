"""Recognises comments, which mostly come as a list of Daicho's own with a few columns filled in."""

from collections.abc import Mapping, Sequence

from daicho.errors import RefusedError
from daicho.ingest.readers.kinds import Column, kinds
from daicho.ingest.readers.tables.layout import Layout
from daicho.language import stored, tr

KIND = "comments"
SAYING = ("comment", "root_cause", "due_on")


def find(header: Sequence[str], named: Mapping[int, Column], others: set[str], index: int) -> Layout | None:
    """The layout, if this is the header of comments. `named` has their columns in it, and `others` its names of waivers' columns."""
    names = {column.name for column in named.values()}
    is_own_list = "group_id" in header
    if names >= {*SAYING, "author"} and "exception_id" not in names and "trade_id" not in others:
        raise RefusedError(
            tr("it is a desk's list without its column Exception ID. Take that from the list that was sent.")
        )
    # A waiver may have a comment too, and Daicho's list has a reason.
    if "exception_id" not in names or "expires_on" in others or ("reason" in others and not is_own_list):
        return None
    if names.isdisjoint(SAYING):
        if is_own_list:
            raise RefusedError(
                tr("it is a list of exceptions with no column for your words. Add comment, root_cause or due_on.")
            )
        return None
    # Someone may add a column that the list already has.
    last = {column.name: place for place, column in named.items()}
    layout = Layout(kinds()[KIND], index + 1, {place: named[place] for place in last.values()})
    for place, cell in enumerate(header):
        if place not in layout.columns and (name := cell.strip()):
            is_taken = place in named or name in layout.unknown.values()
            layout.unknown[place] = f"{name} ({place + 1})" if is_taken else name
        if place in named and place not in layout.columns:
            layout.notes.append(
                stored("column {position} is not read, since a later one is also {name}", position=place + 1, name=name)
            )
    if layout.unknown:
        read = ", ".join(header[place].strip() for place in sorted(layout.columns))
        layout.notes.append(stored("only these columns are read: {columns}", columns=read))
    return layout
