"""`daicho explain`: the story of one trade, or of one collateral portfolio."""

import re
import unicodedata

import duckdb

from daicho import language
from daicho.errors import UsageError
from daicho.language import N_, foreign, retold, tr, translated
from daicho.outputs.family_tree import print_family
from daicho.outputs.report import reasons
from daicho.outputs.terminal import in_words, print_table
from daicho.outputs.text import printable
from daicho.outputs.trail import print_trail
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import Row, fetch

_MOST_ROWS = 40
# Where a side may be known though it has no report.
_UNREPORTED = """(
    select trade_id, counterparty_1 from marts.fct_trade_trail
    union all select trade_id, counterparty_1 from marts.fct_alleged_trades
    union all select trade_id, counterparty_1 from marts.fct_confirmation_reconciliation
    union all select trade_id, counterparty_1 from marts.fct_book_reconciliation where report_id is null
    union all select trade_id, counterparty_1 from marts.fct_exceptions where kind in ('BOOK', 'ALLEGE'))"""
_EXCEPTIONS = """
    select exception_id, coalesce(resolution, exceptions.status) as status, if($is_japanese, title_ja, title_en) as fault,
        exceptions.opened_date, resolved_date, exceptions.owner
    from marts.fct_exceptions as exceptions join marts.fct_exception_groups using (group_id)"""
_WAIVERS = """
    select exception_id, waiver_reason, owner, waiver_approved_by as approved_by, waiver_expires_on
    from marts.fct_exceptions where waiver_reason is not null and resolved_date is null"""
_COMMENTS = """
    select exception_id, loaded_at, author, comment, root_cause, due_on, owner from marts.fct_exception_comments
    where exception_id in (select unnest([exception_id, group_id]) from marts.fct_exceptions where {})
    order by comment_number"""
_OF_THE_SIDE = "trade_id = $trade and counterparty_1 is not distinct from $party"
# Columns that most workspaces never fill.
_SHOWN_IF_FILLED = {"repository", "approved_by", "author", "comment", "root_cause", "due_on"}
_UTI_WORDS = (
    foreign("decided at step {step}"),
    foreign("undetermined at step {step}"),
    foreign("exempt, as it was executed before the regime began"),
    foreign("The party whose reversed identifier sorts first generates it."),
)
_ANSWERS = (N_("yes"), N_("no"), N_("not known"))


def _in_runs(query: str) -> str:
    """A query's rows by `day`, with the days that follow each other and are otherwise the same as one row."""
    return f"""select * exclude (run) from (
        select min(day) as first_date, max(day) as last_date, count(*) as days, * exclude (day) from (
            select *, dense_rank() over (order by day) - row_number() over (partition by [*columns(* exclude (day))] order by day) as run
            from ({query})
        ) group by all
    ) order by all"""


# Each query takes $trade and $party, and a section with no rows is left out.
_SECTIONS = {
    N_("Reports, in the order judged (repeated valuations and margins are left out)"): """
        select reporting_timestamp as reported, action_type as action, event_type as event,
            coalesce(event_timestamp, valuation_timestamp) as happened, disposition, status_before as trade_was, verdict as repository,
            source_file || ':' || source_row as source
        from reports
        where reporting_party is not distinct from $party and state_date is null
        qualify coalesce(action_type, '') not in ('VALU', 'MARU') or disposition <> 'ACCEPTED'
            or row_number() over (partition by action_type order by sequence_number desc) = 1
        order by sequence_number, source_file, source_row""",
    N_("Findings"): """
        select source_file || ':' || source_row as source, severity, element_number as element,
            if($is_japanese, message_ja, message) as message
        from reports join findings using (report_id)
        where reporting_party is not distinct from $party
        qualify state_date is null or state_date = max(state_date) over (partition by check_id)
        order by sequence_number, source_file, source_row, element_number""",
    N_("States of the terms"): """
        select valid_from, valid_to, action_type as set_by, counterparty_2, notional_amount_leg1 as notional,
            notional_currency_leg1 as currency, expiration_date as expires
        from marts.fct_trade_versions
        where trade_id = $trade and counterparty_1 is not distinct from $party
        order by valid_from""",
    N_("Rejected by the repository"): """
        select report_date as reported, action_type as action, message_id, coalesce(repository_rule_id, reply_status) as rule,
            description, is_predicted as foreseen, resend_status, resent_date
        from marts.fct_repository_rejections where trade_id = $trade and counterparty_1 = $party order by 1, 2, 4""",
    N_("Held differently in the latest state"): """
        select column_name, our_value, repository_value
        from marts.fct_state_breaks semi join marts.fct_trade_trail using (trade_id, counterparty_1, state_date)
        where trade_id = $trade and counterparty_1 = $party order by 1""",
    N_("In the repository's states"): """
        select min(state_date) as first_date, max(state_date) as last_date, count(*) as states
        from reports where reporting_party = $party and state_date is not null and action_type is distinct from 'MARU'
        having states > 0""",
    N_("Against its confirmations"): """
        select event_date, action_type as action, event_type as event, status, matched_by, source_file as source, nullif(concat_ws(
            '; ', differences, 'the book of ' || book_date || ' disagrees: ' || book_differences, scope_reason,
            if($is_japanese, '類似の取引：', 'like ') || nullif(suggested_trade_id, trade_id), 'not derived: ' || not_understood
        ), '') as detail
        from marts.fct_confirmation_reconciliation where $trade in (trade_id, suggested_trade_id) and counterparty_1 = $party
        order by event_date, action_type <> 'NEWT', source_file""",
    N_("Against the book"): _in_runs("""
        select book_date as day, book_name, trade_reference, terms_status as terms, valuation_status as valuation,
            coalesce(differences, scope_reason, if($is_japanese, '類似の取引：', 'like ') || suggested_trade_id) as detail
        from marts.fct_book_reconciliation where trade_id = $trade and counterparty_1 = $party"""),
    N_("Its margin against the collateral ledger"): _in_runs("""
        select distinct ledger_date as day, ledger.status, coalesce(differences, scope_reason) as detail
        from marts.fct_ledger_reconciliation as ledger
        where counterparty_1 = $party and (trade_id = $trade or exists (
            from intermediate.int_outstanding_periods as terms
            where terms.trade_id = $trade and terms.counterparty_1 = $party and terms.counterparty_2 = ledger.counterparty_2
                and ledger.trade_id is null and ledger_date >= from_date and ledger_date < to_date
                and list_has_all([terms.initial_margin_portfolio_code, terms.variation_margin_portfolio_code],
                    [ledger.initial_margin_portfolio_code, ledger.variation_margin_portfolio_code])
        ))"""),
    N_("Reconciliation"): """
        select pairing_status, terms_status, valuation_status, single_sided_reason, unpaired_since
        from marts.fct_reconciliation where trade_id = $trade and counterparty_1 is not distinct from $party""",
    N_("Breaks"): """
        select column_name, our_value, their_value, first_seen_date, age_days
        from marts.fct_reconciliation_breaks where trade_id = $trade and counterparty_1 = $party order by 1""",
    N_("Reported by the other firm"): """
        select state_date, counterparty_2, status, detail
        from marts.fct_alleged_trades where trade_id = $trade and counterparty_1 = $party order by 2""",
    N_("Likely partner"): """
        select suggested_trade_id, reason
        from marts.fct_pairing_suggestions where trade_id = $trade and counterparty_1 = $party order by 1""",
    N_("Exceptions"): f"""{_EXCEPTIONS}
        where trade_id = $trade and exceptions.counterparty_1 is not distinct from $party order by 4, 1""",
    N_("Waivers"): f"{_WAIVERS} and {_OF_THE_SIDE} order by 1",
    N_("Comments"): _COMMENTS.format(_OF_THE_SIDE),
    N_("Suspect values"): """
        select column_name, reported_value, likely_value, from_date, nullif(last_date, from_date) as last_date,
            if($is_japanese, reason_ja, reason) as reason
        from marts.fct_suspect_values where trade_id = $trade and counterparty_1 is not distinct from $party order by 1, 4, 6""",
    N_("Quality metrics that it counts against"): """
        select if($is_japanese, name_ja || ' (' || metric_id || ')', metric_id) as metric_id, from_date, to_date - 1 as last_date, detail
        from marts.fct_quality_evidence join (select metric_id, name_ja from marts.dim_metrics) using (metric_id)
        where trade_id = $trade and counterparty_1 is not distinct from $party order by 2, 1""",
}

# A ledger may give only one of the two codes, so its subject can be another id of the same portfolio.
_PORTFOLIOS = """(
    select unnest([portfolio_id, coalesce(subject, portfolio_id)]) as portfolio_id, counterparty_1, counterparty_2 from (
        from marts.dim_collateral_portfolios union all by name from marts.fct_ledger_reconciliation where trade_id is null
    ) where $code in (initial_margin_portfolio_code, variation_margin_portfolio_code))"""
# Each query takes $ids, which are portfolio ids.
_PORTFOLIO_SECTIONS = {
    N_("Its trades"): """
        select trade_id, from_date, nullif(to_date, date '9999-12-31') - 1 as last_date
        from marts.fct_portfolio_trades where portfolio_id in $ids order by 1, 2""",
    N_("Against the collateral ledger"): _in_runs("""
        select distinct ledger_date as day, status, coalesce(differences, scope_reason) as detail
        from marts.fct_ledger_reconciliation where portfolio_id in $ids"""),
    N_("Exceptions"): f"{_EXCEPTIONS} where subject in $ids order by 4, 1",
    N_("Waivers"): f"{_WAIVERS} and subject in $ids order by 1",
    N_("Comments"): _COMMENTS.format("subject in $ids"),
}


def explain_trade(workspace: Workspace, wanted: str) -> None:
    """Prints the story of the trade that goes by this name, or else of the portfolios with this code."""
    with warehouse.connect(workspace) as connection:
        try:
            trade_id = _resolve(connection, wanted.strip())
        except UsageError:
            if _explain_portfolios(connection, wanted.strip()):
                return
            raise
        _gather_reports(connection, trade_id)
        print(tr("Trade {trade_id}", trade_id=printable(trade_id)))
        trades = fetch(connection, "select * from marts.dim_trades where trade_id = $trade", trade=trade_id)
        by_party = {trade["counterparty_1"]: trade for trade in trades}
        trails = fetch(connection, "from marts.fct_trade_trail where trade_id = $trade", trade=trade_id)
        parties = f"select reporting_party from reports union select counterparty_1 from {_UNREPORTED} where trade_id = ? order by 1"
        for (party,) in connection.execute(parties, [trade_id]).fetchall():
            print(f"\n== {_headline(party, by_party.get(party))}")
            for trail in (trail for trail in trails if trail["counterparty_1"] == party):
                print_trail(trail)
            for title, query in _SECTIONS.items():
                print_section(
                    translated(title), fetch(connection, query, trade=trade_id, party=party, is_japanese=_is_japanese())
                )
        print_family(connection, trade_id)
        print_section(
            tr("Faults in its lineage"),
            fetch(
                connection, "select fault, related_id from marts.fct_uti_lineage_faults where uti = $uti", uti=trade_id
            ),
        )
        for duty in fetch(connection, "from marts.fct_uti_responsibility where uti = $uti", uti=trade_id):
            _print_duty(duty)
        for side in fetch(
            connection, "from marts.fct_provisional_utis where trade_id = $uti order by all", uti=trade_id
        ):
            print(
                tr(
                    "{party} still reports it under a provisional UTI. Days since execution: {days:,}.",
                    party=side["counterparty_1"],
                    days=side["age_days"],
                )
            )


def _is_japanese() -> bool:
    return language.current() == "ja"


def _print_duty(duty: Row) -> None:
    verdicts = {True: tr("and it did"), False: tr("but {party} did", party=duty["actual_generator"]), None: ""}
    if duty["reading"]:
        verdicts[True] = tr("and its delegate {party} did", party=duty["actual_generator"])
    outcome = tr("Who should generate the UTI: {outcome}", outcome=retold(duty["outcome"]))
    print(f"\n{outcome}", *filter(None, (duty["expected_generator"], verdicts[duty["is_compliant"]])), sep=tr(", "))
    for step, question, answer, rest in re.findall(
        rf"(\d+)\. (.*?): ({'|'.join(_ANSWERS)})\.( [^\d]+$)?", duty["path"] or ""
    ):
        line = tr("{step}. {question}: {answer}.", step=step, question=translated(question), answer=translated(answer))
        print(line + f" {retold(rest.strip())}" * bool(rest))
    if duty["reading"]:
        print(tr("Reading: {text}", text=reasons.in_language(duty["reading"])))


def _explain_portfolios(connection: duckdb.DuckDBPyConnection, code: str) -> bool:
    """Prints the portfolio with this code for each pair of parties, and says whether there is one."""
    query = f"select counterparty_1, counterparty_2, list(distinct portfolio_id) from {_PORTFOLIOS} group by all order by 1, 2"
    pairs = connection.execute(query, {"code": code}).fetchall()
    if pairs:
        print(tr("Portfolio {code}", code=printable(code)))
    for party, other, ids in pairs:
        print(
            "\n== " + printable(tr("Of {party} with {other}", party=party, other=other or tr("no counterparty named")))
        )
        for title, section in _PORTFOLIO_SECTIONS.items():
            print_section(translated(title), fetch(connection, section, ids=ids, is_japanese=_is_japanese()))
    return bool(pairs)


def _resolve(connection: duckdb.DuckDBPyConnection, wanted: str) -> str:
    """The trade with this identifier, this reference in the book or a confirmation, this DTCC message, or this ending."""
    for query in (
        "select trade_id from intermediate.int_judgements where trade_id = $wanted limit 1",
        f"select trade_id from {_UNREPORTED} where trade_id = $wanted limit 1",
        """select trade_id from intermediate.int_book_rows where trade_reference = $wanted
        union select sides.trade_id from intermediate.int_confirmed_sides as sides
        join intermediate.int_confirmations using (confirmation_id) where trade_reference = $wanted""",
        "select trade_id from intermediate.int_dtcc_trade_ids where dissemination_id = try_cast($wanted as bigint)",
        f"""select trade_id from intermediate.int_judgements where suffix(trade_id, $wanted)
        union select trade_id from {_UNREPORTED} where suffix(trade_id, $wanted) order by 1 limit 6""",
    ):
        found = [str(row["trade_id"]) for row in fetch(connection, query, wanted=wanted)]
        if len(found) == 1:
            return found[0]
        if found and "trade_reference" in query:
            raise UsageError(
                tr(
                    "Several trades have the reference {wanted!r}: {ids}.",
                    wanted=wanted,
                    ids=printable(", ".join(sorted(found)[:6])),
                )
            )
    if not found and (plain := unicodedata.normalize("NFKC", wanted)) != wanted:  # typed in full-width letters
        return _resolve(connection, plain)
    hint = tr(" These end that way: {ids}.", ids=printable(", ".join(found))) if found else ""
    raise UsageError(tr("No trade is called {wanted!r}.", wanted=wanted) + hint)


def _gather_reports(connection: duckdb.DuckDBPyConnection, trade_id: str) -> None:
    # Straight from the tables under fct_reports, which would count the findings of every other trade too.
    connection.execute(
        """
        create temp table reports as
        select report_id, source_file, source_row, sequence_number, reporting_party, reporting_timestamp, action_type,
            event_type, event_timestamp, valuation_timestamp, disposition, status_before, state_date, verdict
        from intermediate.int_judgements join intermediate.int_reports using (report_id)
        left join (select report_id, verdict from intermediate.int_verdicts) using (report_id)
        where trade_id = ? and is_known
        """,
        [trade_id],
    )
    connection.execute("create temp table findings as from marts.fct_findings semi join reports using (report_id)")


def _headline(party: str | None, trade: Row | None) -> str:
    who = tr("As reported by {party}", party=printable(party)) if party else tr("With no reporting party named")
    if trade is None:
        return tr("{who}: no accepted report by the as-of date", who=who)
    product = " ".join(filter(None, (trade["asset_class"], trade["contract_type"] or trade["product_name"])))
    return tr("{who}: {status} as of {day}", who=who, status=in_words(trade["status"]), day=trade["as_of_date"]) + (
        f" ({printable(product)})" if product else ""
    )


def print_section(title: str, rows: list[Row]) -> None:
    if not rows:
        return
    print(f"\n{title}")
    empty = {name for name in _SHOWN_IF_FILLED if all(row.get(name) is None for row in rows)}
    rows = [{name: value for name, value in row.items() if name not in empty} for row in rows]
    shown = rows if len(rows) <= _MOST_ROWS else rows[: _MOST_ROWS // 2] + rows[-_MOST_ROWS // 2 :]
    print_table(shown)
    if len(shown) < len(rows):
        print(tr("({count:,} rows in the middle are left out; daicho sql has them all)", count=len(rows) - len(shown)))
