"""The headings of columns and sheets that people read. In English they are the names themselves.

To add one, list it here, run scripts/regenerate and translate it in columns.po.
"""

import re
from functools import cache

from daicho.language import current, translated
from daicho.project import seed

# A paragraph for each topic. The catalogue of elements names its own columns.
_COLUMNS = """
    status exception_id group_id severity kind rule_id check_id metric_id column_name trade_id subject opened_date
    resolved_date resolution age_days owner waiver_reason waiver_expires_on reported_value report_count first_report_id
    last_report_id source_file product notional_base extra_columns cause factor rank title exception_count open_count
    waived_count resolved_count mended_count side_count unknown_notional_count last_resolved_date shared_value
    shared_product shared_counterparty_2 shared_source_file shared_columns example_exception_id weight advice

    portfolio_id likely_value reason report_id from_date last_date name evidence threshold checked_count
    not_checked_count suspect_count not_checked_reason

    numerator denominator rate note standing_status gate_status as_of_date to_date detail source_row report_date
    disposition authority element_number message filled_count missing_count invalid_count

    month_start first_date is_partial faulty_count faulty_rate rejected_rate timed_count late_count late_rate
    brought_forward_count opened_count closed_count unresolved_count

    pairing_status terms_status valuation_status single_sided_reason unpaired_since our_value their_value
    first_seen_date suggested_trade_id suggested_counterparty_1 margin_date differences our_category their_category
    our_initial_margin_posted their_initial_margin_collected our_initial_margin_collected their_initial_margin_posted
    our_variation_margin_posted their_variation_margin_collected our_variation_margin_collected
    their_variation_margin_posted base_currency

    book_date scope_reason book_name trade_reference ledger_date confirmation_id event_date matched_by book_differences
    not_understood confirmed_value booked_value

    state_date message_id accepted_count rejected_count no_reply_count technical_record_id reply_status is_whole_file
    repository_rule_id description is_predicted predicted_rule_ids deadline_date resend_status resend_report_id
    resent_date parts_at book_status trade_status last_action_type last_report_date repository_status state_status
    confirmed_date confirmation_status repository_value state_report_id

    statistics_date sector is_cross_currency currency currency_group maturity_bucket side_notional_base trade_count
    capped_notional_count missing_rate_count positive_value_base negative_value_base gross_value_base unvalued_count
    counterparty_sector left_out_count party_role party_count herfindahl_index top_five_share exposure_date
    unvalued_trade_count net_value margin_held margin_posted implied_haircut uncollateralised_exposure netting_set_id
    netting_set_count unmargined_trade_count unknown_margin_count

    regime deciding_step expected_generator actual_generator is_compliant outcome path fault related_id
    is_exempt reading replacement_uti execution_date
    notional_currency trades_in trades_out net_before net_after is_net_kept account action direction notional
    left_out_reason

    counterparty settlement_date gross_instructions instructions_saved gross_face face_saved gross_cash cash_saved
    notice_trade_id trade_number trade_date our_account netting_id their_reference our_code their_code isin
    their_load_id line source lot_number fail_month fail_count charges_receivable charges_payable net_receivable layout
    field_number side face_amount settlement_amount end_date is_open fail_days fail_charge missing_reason
    trade_face_amount has_fail_charges is_cutoff_fail market unknown_count input_kind
    fund cash_amount their_settlement_type our_cash_account our_jgb_account their_cash_account their_jgb_account

    allocation_date allocation_round fund_code basket forecast_face_amount result_face_amount difference is_eligible
    novation_date deliverer_account receiver_account is_repeat amount allocated_value carried_amount unallocated_amount
    is_forced deliverer_fund_code receiver_fund_code is_own basis excess_value forced_count part_number deferred_to
    deadline is_inferred

    business_date run participant price_margin price_term repo_rate_margin repo_rate_term fos_margin
    market_impact_margin market_impact_term base_margin emergency_multiple initial_margin is_minimum
    credit_add_on_percent credit_add_on required_margin components needed_until uncovered_loss fund_total contribution
    fee_month item volume list_fee fee is_complete component our_amount jscc_amount explanation our_volume jscc_volume
    our_fee jscc_fee volume_effect rate_effect

    load_id message_ja topic default_severity actions condition raw_text sha256 rows_read rows_unreadable withdrawn_at

    other_value waiver_approved_by latest_comment latest_root_cause latest_due_on comment root_cause due_on author
    approved_by comment_number loaded_at commented next_due_on

    group party reported_as compared_with most_have count days causes errors value likely false_days reported event
    happened trade_was repository element valid_from valid_to set_by expires rule foreseen states terms valuation
"""
_SHEETS = """
    exception_groups exceptions comments reports suspect_values suspect_checks scorecard months metrics_by_day metric_evidence
    findings elements reconciliation breaks pairing_suggestions margin_reconciliation book_reconciliation
    ledger_reconciliation confirmation_reconciliation confirmation_breaks alleged_trades market_statistics
    market_relationships market_concentration submissions repository_rejections unmatched_replies trade_trail
    state_breaks margin_state_differences margin_state_breaks exposures counterparty_exposures uti_responsibility
    provisional_utis
    lineage_faults compression_events compression_proposals compression_swaps jgb_netting_savings jgb_notice_matches
    jgb_notice_breaks jgb_netting_reconciliation jgb_netting_breaks jgb_fail_totals jgb_timeliness jgb_findings
    jgb_fails gc_repo_result_reconciliation gc_repo_eligibility gc_repo_unused_rows gc_repo_pairs gc_repo_positions
    gc_repo_fails jscc_initial_margin jscc_margin_gaps jscc_clearing_fund jscc_fees jscc_margin_reconciliation
    jscc_fee_reconciliation warnings changed_checks unreadable_rows files
"""


def messages() -> set[tuple[str, str]]:
    """The entries of columns.po, each with its context."""
    return {("column", name) for name in _COLUMNS.split()} | {("sheet", name) for name in _SHEETS.split()}


@cache
def japanese_elements() -> dict[str, str]:
    """Each element's Japanese name by its column, with what tells apart the columns of one element."""
    names = {}
    for row in seed("elements"):
        column, name = row["column_name"], row["name_ja"]
        if rate := re.match("(fixed|floating)_rate_(day_count|payment)", column):
            name = ("固定金利の" if rate[1] == "fixed" else "変動金利の") + name
        names[column] = f"{name} レグ{column[-1]}" if column.endswith(("_leg1", "_leg2")) else name
    return names


def heading(column: str) -> str:
    """A column's heading in the language. An unknown name stays as it is."""
    return column if current() == "en" else japanese_elements().get(column) or translated(column, "column")


def element_name(column: str) -> str:
    """An element as a person calls it, in either language."""
    if current() != "en":
        return heading(column)
    return column.replace("_leg", ", leg ").replace("_", " ").capitalize() if column in japanese_elements() else column


def sheet_name(view: str) -> str:
    return translated(view, "sheet")
