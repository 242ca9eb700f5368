"""The report's tables, by section. Each is a query of bounded size; wording.yml has its title and its column labels."""

_OUTCOMES = ("MATCHED", "DIFFERENT", "UNREPORTED", "OVER_REPORTED", "PENDING", "NOT_REPORTABLE")
_WARNINGS = (
    "select if('{{lang}}' = 'ja', message_ja, message) as caution from warnings where topic = '{}' order by 1 limit 5"
)


def _outcomes(status: str) -> str:
    """The count of each outcome. The last three are left out of a table that has none."""
    counts = [f"count(*) filter ({status} = '{name}')" for name in _OUTCOMES]
    counts[3:] = (f"nullif({count}, 0)" for count in counts[3:])
    return ", ".join(f"{count} as {name.lower()}_count" for count, name in zip(counts, _OUTCOMES, strict=True))


# Left out of the page when they have no rows.
OPTIONAL_SECTIONS: tuple[str, ...] = (
    "suspects",
    "market",
    "repository",
    "own_records",
    "utis",
    "compression",
    "settlement",
    "gc_repo",
)
# The only ones shown for a workspace with bonds and no derivatives reports.
BOND_SECTIONS = ("settlement", "gc_repo")
# Left out of one firm's page unless asked for: a whole section, and one table of another.
STATISTICS, UTI_STEPS = "market", ("utis", "responsibility")

# {lang} stands for en or ja.
SECTIONS: dict[str, dict[str, str]] = {
    "exceptions": {
        "open_groups": """
            select group_id, title as cause, counterparty_1, severity, open_count as open_sides, age_days, notional_sum, unknown_count
            from exception_groups join (
                select group_id, sum(notional_base) as notional_sum, nullif(count(trade_id) - count(notional_base), 0) as unknown_count
                from own_exceptions where status = 'OPEN' group by 1
            ) using (group_id) order by rank limit 10""",
        "by_owner": """
            select owner, count(*) filter (status = 'OPEN' and severity = 'error') as errors,
                count(*) filter (status = 'OPEN' and severity = 'warning') as warnings, count(*) filter (status = 'WAIVED') as waived,
                max(age_days) as oldest_days
            from own_exceptions where status <> 'RESOLVED' group by 1
            qualify count(owner) over () > 0 order by 2 desc, 3 desc, 1 limit 8""",
        "waivers": """
            select waiver_reason, owner, waiver_expires_on, if(status = 'OPEN', 'lapsed', 'in_force') as outcome,
                count(*) as exception_count
            from own_exceptions where status <> 'RESOLVED' and waiver_reason is not null group by all order by 5 desc, 1, 2, 3 limit 6""",
        "mended_groups": """
            select group_id, title as cause, groups.counterparty_1, count(*) as mended, min(done.opened_date) as opened_date,
                max(resolved_date) as last_resolved_date
            from own_exceptions as done join exception_groups as groups using (group_id)
            where resolved_date >= getvariable('since') and resolution = 'MENDED' group by all order by 4 desc, 1 limit 5""",
    },
    "suspects": {
        "suspect_groups": """
            select group_id, title as cause, counterparty_1, open_count as open_sides, advice as example
            from exception_groups where kind = 'SUSPECT' and status = 'OPEN' order by rank limit 10""",
        "suspect_coverage": """
            select name as suspected, checked_count, not_checked_count, suspect_count, not_checked_reason
            from suspect_checks where not_checked_count > 0 order by not_checked_count desc, check_id limit 10""",
        "suspects_off": "select name as suspected, check_id from suspect_checks where status = 'OFF' order by check_id",
    },
    "market": {
        "class_totals": """
            select asset_class, sum(side_count) as sides, sum(notional) as notional_sum,
                sum(notional * (cleared = 'Y')::integer) / nullif(sum(notional) filter (cleared is not null), 0) as cleared_rate,
                sum(notional * (cleared = 'I')::integer) / nullif(sum(notional) filter (cleared is not null), 0) as intended_rate,
                nullif(sum(unknown_count), 0) as unknown_count, nullif(sum(capped_count), 0) as capped_count,
                nullif(sum(no_rate_count), 0) as no_rate_count
            from positions group by 1 order by 3 desc nulls last, 1""",
        "market_values": """
            select coalesce(asset_class, 'UNKNOWN') as asset_class, sum(positive_value_base) as positive_sum,
                sum(negative_value_base) as negative_sum, sum(gross_value_base) as gross_sum, sum(unvalued_count) as unvalued_count
            from market_statistics group by 1 qualify count(gross_sum) over () > 0 order by 4 desc nulls last, 1""",
        "concentration": """
            select asset_class, party_role, party_count, round(herfindahl_index, 3) as herfindahl_index, top_five_share as top_five_rate
            from market_concentration where party_count > 1 and asset_class = 'ALL' order by 2 desc""",
        "largest_pairs": """
            select counterparty_1, counterparty_2, sum(side_count) as sides, sum(side_notional_base) as notional_sum,
                nullif(sum(left_out_count), 0) as left_out_count
            from market_relationships where counterparty_1 is not null group by 1, 2 order by 4 desc nulls last, 1, 2 limit 5""",
    },
    "elements": {
        "faulty_elements": """
            select element_number, if('{lang}' = 'ja', with_names(column_name), name_en) || ' (' || column_name || ')' as element,
                filled_count, missing_count, invalid_count,
                filled_count / (filled_count + missing_count) as completeness_rate,
                1 - invalid_count / nullif(filled_count, 0) as validity_rate
            from elements join marts.dim_elements using (element_number, column_name)
            where missing_count + invalid_count > 0
            order by missing_count + invalid_count desc, element_number, column_name limit 8""",
        "element_totals": """
            select count(*) as columns_used, count(*) filter (missing_count + invalid_count = 0) as columns_clean,
                sum(filled_count) as filled_count, sum(missing_count) as missing_count, sum(invalid_count) as invalid_count
            from elements having count(*) > 0""",
        "commonest_findings": """
            select authority, element_number, count(*) as findings, min_by(message, report_id) as message,
                min_by(source_file, report_id) as source_file, min_by(source_row, report_id) as source_row
            from findings where severity = 'error' and rule_id not like 'LIFECYCLE%'
            group by rule_id, authority, element_number, column_name order by 3 desc, 2, 5, 6, 4 limit 8""",
    },
    "rejections": {
        "rejection_causes": """
            select coalesce(name_{lang}, 'OWN_REASONS') as rule, count(*) as reports
            from metric_cases left join marts.dim_rules on split_part(detail, ' ', 1) = rule_id
            where metric_id = 'rejected_reports' group by 1 order by 2 desc, 1""",
        "rejected_examples": """
            select report_date, trade_id, action_type, message, source_file, source_row from findings
            semi join metric_cases as cases on metric_id = 'rejected_reports' and cases.report_id = findings.report_id
                and detail = concat_ws(' ', rule_id, column_name)
            order by report_date desc, report_id limit 6""",
        "unreadable_examples": "select source_file, source_row, reason from unsplit_rows order by source_file, source_row limit 5",
    },
    "repository": {
        "replies": """
            select count(distinct message_id) as messages, sum(report_count) as reports, sum(accepted_count) as accepted_count,
                sum(rejected_count) as rejected_count, sum(no_reply_count) as no_reply_count,
                if(getvariable('entity') is null, (select count(distinct (message_id, technical_record_id)) from unmatched_replies), null)
                    as unmatched_count
            from submissions where exists (from has_replies) having count(*) > 0""",
        "rejections_by_rule": """
            select coalesce(repository_rule_id, reply_status) as repository_rule_id, min(description) as description, count(*) as reports,
                count(*) filter (is_predicted) as predicted_count, count(*) filter (resend_report_id is null) as unsent_count
            from repository_rejections group by 1 order by 3 desc, 1 limit 10""",
        "unsent_examples": """
            select report_date, trade_id, action_type, min(coalesce(repository_rule_id, reply_status)) as repository_rule_id, deadline_date
            from repository_rejections where resend_report_id is null
            group by report_id, report_date, trade_id, action_type, deadline_date order by 1, report_id limit 6""",
        "unanswered_examples": """
            select report_date, message_id, counterparty_1, report_count as reports, no_reply_count from submissions
            where no_reply_count > 0 and exists (from has_replies) order by 1, 2, 3 limit 6""",
        "latest_states": """
            select held_kind, state_date, count(*) filter (status = 'MATCHED') as matched_count,
                count(*) filter (status = 'DIFFERENT') as different_count, count(*) filter (status = 'ONLY_OURS') as only_ours_count,
                count(*) filter (status = 'ONLY_REPOSITORY') as only_repository_count
            from states_compared group by held_kind, state_date
            qualify state_date = max(state_date) over (partition by held_kind) order by 1 desc""",
        "state_break_examples": """
            select coalesce(trade_id, portfolio_id) as portfolio_or_trade_id, column_name, our_value, repository_value from (
                from state_breaks semi join trade_trail using (trade_id, counterparty_1, state_date)
                union all by name
                from margin_state_breaks where state_date = (select max(state_date) from states_compared where held_kind = 'state_margins')
            ) order by all limit 6""",
        "trail": """
            select coalesce(cause, 'IN_STEP') as trail_cause, count(*) as sides,
                min(trade_id) filter (cause is not null) as example_trade_id
            from trade_trail where exists (from has_replies) or exists (from states_compared)
            group by cause, parts_at order by list_position(['SENT', 'ACKNOWLEDGED', 'HELD'], parts_at) nulls first, 1""",
    },
    "timeliness": {
        "lateness": """
            select action_type, count(*) as reports, median(report_date - deadline_date) as median_days_late,
                max(report_date - deadline_date) as most_days_late
            from intermediate.int_reports semi join (from metric_cases where metric_id = 'late_reports') using (report_id)
            group by 1 order by 2 desc, 1""",
        "late_examples": """
            select trade_id, action_type, deadline_date, report_date, source_file, source_row
            from intermediate.int_reports join (from metric_cases where metric_id = 'late_reports') using (report_id)
            order by report_date - deadline_date desc, report_id limit 6""",
    },
    "own_records": {
        "latest_books": f"""
            select book_name, book_date, {_outcomes("terms_status")} from book_reconciliation
            group by book_name, book_date qualify book_date = max(book_date) over (partition by book_name)
                and (book_name is not null or book_date = max(book_date) over () or count(*) > coalesce(over_reported_count, 0))
            order by 1, 2 limit 12""",
        "valuations_by_day": f"""
            select book_date, {_outcomes("valuation_status")} from book_days where valuation_status is not null
            group by 1 order by 1 desc limit 5""",
        "margins_by_day": f"select ledger_date, {_outcomes('status')} from ledger_days group by 1 order by 1 desc limit 5",
        "book_examples": """
            select book_date, trade_id, status as outcome, differences from book_reconciliation
            where status not in ('MATCHED', 'PENDING', 'NOT_REPORTABLE')
            qualify book_date = max(book_date) over (partition by trade_id, counterparty_1)
            order by row_number() over (partition by status, split_part(differences, ':', 1) order by book_date desc, trade_id), 1 desc, 2
            limit 6""",
        "likely_partners": """
            select distinct trade_id as trade_reference, suggested_trade_id from book_reconciliation
            where suggested_trade_id is not null and report_id is null order by 1, 2 limit 5""",
        "ledger_examples": """
            select ledger_date, counterparty_2, coalesce(trade_id, variation_margin_portfolio_code, initial_margin_portfolio_code)
                as portfolio_or_trade_id, if(status = 'OVER_REPORTED', 'NOT_IN_LEDGER', status) as outcome, differences
            from ledger_reconciliation where status not in ('MATCHED', 'PENDING', 'NOT_REPORTABLE') order by 1 desc, 2, 3 limit 5""",
        "confirmations": """
            select status as outcome, count(*) as confirmation_count, nullif(count(book_differences), 0) as unlike_book_count,
                nullif(count(not_understood), 0) as partly_derived_count,
                min(trade_id) filter (status <> 'MATCHED' or book_differences is not null) as example_trade_id
            from confirmation_reconciliation group by 1 order by 2 desc, 1""",
        "confirmation_examples": """
            select trade_id, column_name, confirmed_value, reported_value as as_reported, booked_value from confirmation_breaks
            order by row_number() over (partition by column_name order by event_date desc, trade_id, counterparty_1), 2, 1 limit 6""",
        "out_of_scope": """
            select in_language(scope_reason) as scope_reason, count(distinct (trade_id, counterparty_1)) as trade_count,
                nullif(count(distinct (trade_id, counterparty_1)) filter (report_id is not null), 0) as reported_anyway_count,
                min(trade_id) as example_trade_id
            from book_days where scope_reason is not null group by 1 order by 2 desc, 1""",
    },
    "reconciliation": {
        "pairing": """
            select pairing_status, single_sided_reason, count(*) as sides,
                nullif(count(*) filter (terms_status = 'BREAK'), 0) as terms_breaks,
                nullif(count(*) filter (valuation_status = 'BREAK'), 0) as valuation_breaks,
                nullif(count(*) filter (valuation_status = 'NOT_CHECKED'), 0) as valuations_not_checked
            from reconciliation group by all order by 3 desc, 1, 2""",
        "break_ageing": """
            select column_name, count(*) filter (age_days <= 2) as days_0_to_2, count(*) filter (age_days between 3 and 14) as days_3_to_14,
                count(*) filter (age_days > 14) as days_over_14, count(*) as sides
            from breaks group by 1 order by sides desc, 1 limit 10""",
        "break_examples": """
            select trade_id, counterparty_1, column_name, our_value, their_value, age_days from breaks
            qualify row_number() over (partition by column_name order by age_days desc, trade_id, counterparty_1) = 1
            order by age_days desc, column_name limit 6""",
        "unpaired_examples": """
            select trade_id, counterparty_1, unpaired_since, suggested_trade_id
            from reconciliation left join pairing_suggestions using (trade_id, counterparty_1)
            where pairing_status = 'UNPAIRED' order by unpaired_since, 1, 2, 4 limit 6""",
        "margin_break_examples": """
            select margin_date, counterparty_1, counterparty_2, differences from margin_reconciliation
            where status = 'BREAK' order by 1 desc, 2, 3 limit 4""",
        "alleges": """
            select state_date, status as outcome, count(*) as sides from alleged_trades group by all order by 3 desc, 2, 1 limit 10""",
        "allege_examples": """
            select trade_id, counterparty_2, status as outcome, detail as differences from alleged_trades
            where status in ('NOT_REPORTED', 'DIFFERENT') order by status desc, 1, 2 limit 6""",
    },
    "exposure": {
        "exposure_totals": """
            select base_currency, count(*) as relationships, sum(trade_count) as trade_count,
                sum(uncollateralised_exposure) as uncollateralised_sum,
                count(*) - count(uncollateralised_exposure) as relationships_unknown,
                sum(unvalued_trade_count) as unvalued_trades, sum(unmargined_trade_count) as unmargined_trades
            from counterparty_exposures group by 1""",
    },
    "utis": {
        "lineage_events": """
            select event_type, count(distinct link_id) as events, count(*) filter (link_role = 'PARENT') as trades_in,
                count(*) filter (link_role = 'CHILD') as trades_out
            from links group by 1 order by 2 desc, 1""",
        "lineage_fault_examples": "select uti as trade_id, fault as outcome, related_id from lineage_faults order by 2, 1, 3 limit 6",
        "responsibility": """
            select deciding_step, count(*) filter (is_compliant and reading is null) as compliant, count(reading) as delegated,
                count(*) filter (not is_compliant) as not_compliant, count(*) filter (is_compliant is null) as undetermined
            from uti_responsibility where not is_exempt group by 1 order by 1""",
        "uti_readings": """
            select count(*) filter (is_exempt) as exempt, count(reading) as delegated from uti_responsibility
            having exempt + delegated > 0""",
        "generator_examples": """
            select uti as trade_id, deciding_step, expected_generator, actual_generator from uti_responsibility
            where not is_compliant order by 1 limit 6""",
        "oldest_provisional_utis": """
            select trade_id, counterparty_2, expected_generator, age_days from provisional_utis order by 4 desc, 1, 2 limit 6""",
    },
    "compression": {
        "reported_compressions": """
            select count(distinct event_identifier) as events, sum(trades_in) as trades_in, sum(trades_out) as trades_out,
                count(*) filter (not is_net_kept) as nets_changed, count(*) filter (is_net_kept is null) as undetermined
            from compression_events having count(*) > 0""",
        "changed_net_examples": """
            select event_identifier, counterparty_1, notional_currency as base_currency, net_before, net_after
            from compression_events where not is_net_kept order by event_date desc, 1, 2 limit 6""",
        "proposal_gains": """
            select account, currency as base_currency, swap_count, unlinked_swaps_saved, unlinked_notional_saved as saved_sum,
                notional_gain as gain_sum, len(split(missing_terms, ',')) as terms_missing
            from compression_gains order by unlinked_swaps_saved desc, 1, 2 limit 10""",
    },
    "settlement": {
        "cautions": _WARNINGS.format("jgb"),
        "netting_savings": """
            select counterparty, sum(trade_count) as trade_count, sum(gross_instructions) as gross_instructions,
                sum(instructions_saved) as instructions_saved, sum(face_saved) as face_saved_sum, sum(cash_saved) as cash_saved_sum
            from jgb_netting_savings group by 1 order by 2 desc, 1 limit 10""",
        "notice_matching": "select status as outcome, count(*) as trade_count from jgb_notice_matches group by 1 order by 2 desc, 1",
        "netting_matching": "select status as outcome, count(*) as nettings from jgb_netting_reconciliation group by 1 order by 2 desc, 1",
        "settlement_breaks": """
            select trade_id, column_name, our_value, their_value from jgb_notice_breaks
            union all select coalesce(trade_id, netting_id), column_name, our_value, their_value from jgb_netting_breaks
            order by all limit 6""",
        "notice_findings": "select source_file, source_row, column_name, message from jgb_findings order by all limit 6",
        "fail_totals": """
            select strftime(fail_month, '%Y-%m') as month, concat_ws(' / ', counterparty, participant) as counterparty, fail_count,
                open_count, charges_receivable, charges_payable
            from jgb_fail_totals order by 1 desc, 3 desc, 2 limit 10""",
        "settlement_timeliness": """
            select metric_id as outcome, sum(numerator) as trade_count, sum(denominator) as denominator,
                sum(numerator) / sum(denominator) as share_rate
            from jgb_timeliness group by 1 having sum(denominator) > 0
            order by metric_id like 'cycle%' desc, metric_id = 'cycle_later', 1""",
    },
    "gc_repo": {
        "cautions": _WARNINGS.format("gc_repo"),
        "allocation_rounds": """
            select allocation_round, basis, count(*) as positions,
                coalesce(sum(amount) filter (amount > 0), 0) as delivered_sum,
                coalesce(-sum(amount) filter (amount < 0), 0) as received_sum,
                case when count(carried_amount) = count(*) then sum(greatest(carried_amount, 0)) end as carried_sum,
                case when count(forced_count) = count(*) then sum(forced_count) end as forced_count
            from gc_repo_positions where is_own group by 1, 2 order by 1, 2""",
        "result_matching": """
            select status as outcome, count(*) as issue_count from gc_repo_result_reconciliation group by 1 order by 2 desc, 1""",
        "call_differences": """
            select business_date, run as allocation_round, account, component as margin_component, our_amount, jscc_amount,
                explanation as reason
            from jscc_margin_reconciliation where status <> 'MATCHED' and component <> 'TOTAL'
            order by 1 desc, 2 desc, abs(difference) desc, 3, 4 limit 8""",
        "bill_differences": """
            select strftime(fee_month, '%Y-%m') as month, participant, replace(item, '_', ' ') as fee_item, our_fee as our_amount,
                jscc_fee as jscc_amount, explanation as reason
            from jscc_fee_reconciliation where status <> 'MATCHED' order by 1 desc, abs(difference) desc, 2, 3 limit 8""",
        "jscc_fails": """
            select settlement_date as business_date, account, isin, side as bond_side, face_amount as face_sum, deferred_to, fail_charge
            from gc_repo_fails order by is_open desc, 1 desc, 5 desc, 2, 3 limit 6""",
        "days_to_supply": """
            select business_date, account, missing_reason as reason, needed_until from jscc_margin_gaps order by 1 desc, 2, 3 limit 6""",
        "ineligible_repos": """
            select reason, count(*) as trade_count, min(trade_id) as example_trade_id from gc_repo_eligibility
            where not is_eligible group by 1 order by 2 desc, 1 limit 6""",
        "latest_margin": """
            select account, price_margin as price_sum, repo_rate_margin as repo_rate_sum, fos_margin as fos_sum,
                market_impact_margin as market_impact_sum, required_margin as required_sum
            from jscc_initial_margin where run = 3 qualify business_date = max(business_date) over ()
            order by required_margin desc, 1 limit 10""",
        "latest_fund": """
            select participant, uncovered_loss as uncovered_sum, contribution as contribution_sum from jscc_clearing_fund
            qualify business_date = max(business_date) over () order by 3 desc, 1 limit 10""",
        "monthly_fees": """
            select strftime(fee_month, '%Y-%m') as month, participant, sum(fee) as known_fees, count(*) - count(fee) as unknown_items
            from jscc_fees group by 1, 2 order by 1 desc, 3 desc, 2 limit 10""",
        "missing_figures": """
            select missing_reason as reason, count(*) as figures from (
                select missing_reason from jscc_initial_margin
                union all select missing_reason from jscc_clearing_fund
                union all select missing_reason from jscc_fees
            ) where missing_reason is not null group by 1 order by 2 desc, 1 limit 6""",
    },
}
