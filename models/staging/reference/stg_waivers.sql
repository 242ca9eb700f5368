with waivers as (
    {{ typed_input('waivers') }}
),

spelled as (
    select
        load_id, load_sequence, source_file, source_row, reason, owner, expires_on, counterparty_1, trade_id,
        upper(exception_id) as exception_id,
        upper(rule_id) as rule_id,
        upper(check_id) as check_id,
        lower(metric_id) as metric_id,
        lower(column_name) as column_name
    from waivers
)

select * from spelled
-- A later waiver of the same thing replaces an earlier one, so that it can be cut short.
qualify row_number() over (partition by {{ input_keys()['waivers'] | join(', ') }} order by load_sequence desc, source_row desc) = 1
