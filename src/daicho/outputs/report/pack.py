"""`daicho exceptions GROUP --pack`: what a firm needs to tell its regulator about one fault."""

from pathlib import Path

from daicho import __version__
from daicho.language import speaking
from daicho.outputs.exceptions.selection import resolve
from daicho.outputs.report import evidence, formatting, reasons, workbook
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import fetch

_GROUP = "group_id = getvariable('group')"
# What the two values of a difference are.
_PAIRS = {
    "BOOK": "booked_reported",
    "CONFIRMATION": "confirmed_reported",
    "STATE": "ours_theirs",
    "ALLEGE": "ours_theirs",
    "BREAK": "ours_theirs",
}
_VIEWS = {
    "exceptions": f"""
        select * exclude (group_id) replace (own_columns(extra_columns) as extra_columns) from marts.fct_exceptions
        left join (
            select exception_id, likely_value, if(getvariable('language') = 'ja', reason_ja, reason) as reason from marts.fct_suspect_values
        ) using (exception_id)
        where {_GROUP}""",
    "comments": """
        from marts.fct_exception_comments
        where exception_id in (select exception_id from exceptions union all select getvariable('group'))""",
    "reports": f"""
        select exception_id, cases.trade_id, from_date, cases.source_file, cases.source_row, action_type, reporting_timestamp, message_id,
            technical_record_id, disposition, verdict as repository_status, state_date, cases.reported_value,
            if(getvariable('language') = 'ja', findings.message_ja, findings.message) as message, report_id
        from marts.fct_exception_reports as cases
        join (select report_id, action_type, reporting_timestamp, message_id, technical_record_id, state_date from intermediate.int_reports)
            using (report_id)
        join (select report_id, disposition from intermediate.int_judgements) using (report_id)
        left join (select report_id, verdict from intermediate.int_verdicts) using (report_id)
        left join (from marts.fct_findings where check_id = (select check_id from marts.fct_exception_groups where {_GROUP})) as findings
            using (report_id)
        where {_GROUP}""",
}
_TABLES = {
    "course": """
        with changes as (
            select opened_date as day, 1 as opened, null as resolution from exceptions
            union all select resolved_date, 0, resolution from exceptions where resolved_date is not null
        )
        select if((select count(distinct day) from changes) > 20, strftime(day, '%Y-%m'), day::string) as course_date,
            sum(opened) as opened, count(*) filter (resolution = 'MENDED') as mended, count(*) filter (resolution <> 'MENDED') as closed,
            sum(sum(opened) - count(resolution)) over (order by course_date nulls first) as at_end
        from changes group by course_date order by course_date nulls first""",
    "waivers": """
        select waiver_reason, owner, waiver_approved_by, waiver_expires_on, count(*) as exception_count from exceptions
        where status = 'WAIVED' group by all order by 5 desc, 1, 2, 3, 4 limit 10""",
    "latest_comments": """
        select comment, author, (max(loaded_at) + interval 9 hour)::date as recorded_date, count(*) as comment_count from comments
        where comment is not null group by all order by max(comment_number) desc limit 10""",
    "first_rows": """
        select subject, column_name, coalesce(resolution, status) as outcome, opened_date, resolved_date,
            reported_value as {value}, likely_value
        from exceptions order by resolved_date is not null, opened_date, subject, column_name limit 10""",
}


# The row with no text counts those that have none.
_ROOT_CAUSES = """
    select latest_root_cause as text, count(*) as exception_count
    from exceptions group by 1 order by latest_root_cause is null, 2 desc, 1"""
_DUE = """
    select min(latest_due_on) as first_day, max(latest_due_on) as last_day, count(latest_due_on) as dated, count(*) as unresolved
    from exceptions where resolved_date is null"""


def write_pack(workspace: Workspace, wanted: str, language: str, folder: Path | None) -> Path:
    with speaking(language), warehouse.connect(workspace) as connection:
        group_id = resolve(connection, wanted)["group_id"]
        folder = folder or workspace.root / "export" / group_id
        for name, value in (("group", group_id), ("language", language)):
            connection.execute(f'set variable "{name}" = ?', [value])
        warehouse.define_own_columns(connection)
        reasons.define_in_language(connection, language)
        for name, query in _VIEWS.items():
            connection.execute(f"create temp table {name} as {query}")
        (group,) = fetch(
            connection,
            f"""select groups.*, title_{language} as title, advice_{language} as advice,
                element_number, elements.name_{language} as element,
                coalesce(if($language = 'ja', description_ja, description), numerator_{language}, suspected) as requirement,
                coalesce(checks.authority, metrics.authority) as authority, citation
            from marts.fct_exception_groups as groups
            left join marts.dim_checks as checks on groups.check_id = checks.check_id and kind = 'FINDING'
            left join marts.dim_rules as rules on checks.rule_id = rules.rule_id and not is_own
            left join marts.dim_metrics as metrics using (metric_id)
            left join (select distinct check_id as suspect_id, name_{language} as suspected from marts.fct_suspect_checks)
                on groups.check_id = suspect_id and kind = 'SUSPECT'
            left join marts.dim_elements as elements on groups.column_name = elements.column_name
            where {_GROUP}""",
            language=language,
        )
        group["requirement"] = formatting.with_settings(connection, group["requirement"] or "")
        value = (
            _PAIRS.get(group["kind"], "reported_value") if group["column_name"] or group["cause"] else "reported_value"
        )
        folder.mkdir(parents=True, exist_ok=True)
        target = folder / "notification.html"
        target.unlink(missing_ok=True)
        csv_files = evidence.write_csvs(connection, folder, language == "ja", _VIEWS)
        workbook.write_workbook(connection, folder, csv_files, formatting.words_in(language), workbook.MOST_ROWS)
        page = formatting.template("notification.html", language, warehouse.party_names(connection)).render(
            group=group,
            build=fetch(connection, "from marts.dim_build")[0],
            tables={name: fetch(connection, query.format(value=value)) for name, query in _TABLES.items()},
            root_causes=fetch(connection, _ROOT_CAUSES),
            due=fetch(connection, _DUE)[0],
            csv_files=csv_files,
            version=__version__,
            is_synthetic=workspace.demo.is_dir(),
        )
    target.write_text(page, encoding="utf-8")
    return target
