{%- set is_total = "line_type = '1' and unusable_count = 0 and " %}
{%- set rules = [
    ['JSDA_CHECK_DIGIT', 'isin', isin_fails('isin'), "'The ISIN fails its check digit.'"],
    ['JSDA_LINE_ORDER', 'line_type', "line_type = '2' and reference is distinct from previous_reference",
        "'A detail must follow the total or another detail of the same reference.'"],
    ['JSDA_LINE_ORDER', 'reference', "line_type = '1' and total_count > 1", "'This reference has more than one total.'"],
    ['JSDA_MISSING', 'sender_jgb_account', "line_type = '1' and sender_code is null",
        "'Neither the accounts nor the file name say who sent this, so it cannot be reconciled.'"],
] %}
{%- for kind, amount, account in [['face', 'face_amount', 'jgb'], ['cash', 'cash_amount', 'cash']] %}
    {%- do rules.extend([
        ['JSDA_SETTLEMENT_TYPE', amount, '(' ~ kind ~ '_sign = 0) <> (' ~ amount ~ ' = 0)',
            "'Settlement type ' || settlement_type || ' does not go with this amount.'"],
        ['JSDA_ARITHMETIC', amount, is_total ~ '(' ~ kind ~ '_sign = 0) = (' ~ amount ~ ' = 0) and signed_' ~ kind ~ ' <> detail_' ~ kind,
            "'The details net to ' || " ~ decimal_text('abs(detail_' ~ kind ~ ')') ~ " || case when sign(detail_" ~ kind ~ ') = -sign(signed_' ~ kind
            ~ ") then ' the other way.' else '.' end"],
    ]) %}
    {%- for party in ['recipient', 'sender'] %}
        {%- set column = party ~ '_' ~ account ~ '_account' %}
        {%- do rules.append(['JSDA_MISSING', column, amount ~ ' > 0 and ' ~ column ~ ' is null', "'The account is needed when something moves.'"]) %}
    {%- endfor %}
{%- endfor %}

{{ notice_findings(ref('int_jgb_received_lines'), rules) }}
