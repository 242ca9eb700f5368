"""Draws a trade's ancestors and descendants, walking the links so that a large compression costs one line."""

from collections.abc import Iterator

import duckdb

from daicho.language import tr
from daicho.outputs.terminal import in_words
from daicho.outputs.text import printable

_MOST_BRANCHES, _MOST_LINES = 8, 60
_RELATIVES = """
    select own.event_type, own.link_id, count(*), min(relative.uti, $most)
    from marts.fct_uti_links as own join marts.fct_uti_links as relative using (link_id)
    where own.uti = $uti and own.link_role <> $role and relative.link_role = $role
    group by all order by 2"""


def print_family(connection: duckdb.DuckDBPyConnection, uti: str) -> None:
    for title, role in ((tr("Comes from"), "PARENT"), (tr("Leads to"), "CHILD")):
        for number, line in enumerate(_branches(connection, uti, role, {uti}, "")):
            if number == 0:
                print(f"\n{title}\n{printable(uti)}")
            if number == _MOST_LINES:
                print(tr("(the tree goes on; marts.fct_uti_lineage has all of it)"))
                break
            print(printable(line))


def _branches(connection: duckdb.DuckDBPyConnection, uti: str, role: str, seen: set[str], indent: str) -> Iterator[str]:
    entries: list[tuple[str, str | None]] = []
    for event, link, count, relatives in connection.execute(
        _RELATIVES, {"uti": uti, "role": role, "most": _MOST_BRANCHES}
    ).fetchall():
        label = f"COMP {link}" if event == "COMP" and not link.startswith("COMP of") else event
        entries += [(f"{label}: {relative}", relative) for relative in relatives]
        if count > len(relatives):
            entries.append((f"{label}: " + tr("{count:,} more", count=count - len(relatives)), None))
    for position, (text, relative) in enumerate(entries, start=1):
        fork, below = ("└─ ", "   ") if position == len(entries) else ("├─ ", "│  ")
        if relative is None or relative in seen:
            yield f"{indent}{fork}{text}" + tr(" (shown above)") * bool(relative)
            continue
        seen.add(relative)
        query = "select distinct status from marts.dim_trades where trade_id = ? order by 1"
        statuses = ", ".join(
            str(in_words(status)).lower() for (status,) in connection.execute(query, [relative]).fetchall()
        )
        yield f"{indent}{fork}{text} ({statuses or tr('not loaded')})"
        yield from _branches(connection, relative, role, seen, indent + below)
