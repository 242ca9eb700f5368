{%- set types = {'lot_face': 'bigint', 'face_unit': 'bigint', 'fail_charge_percent': 'decimal(20, 10)'} %}
{%- for name in ['information', 'netting_match', 'netting_notice', 'netting_agreed', 'gross_match', 'target', 'cutoff', 'reversal_end'] %}
    {%- do types.update({name ~ '_time': 'string'}) %}
{%- endfor %}

{{ parameter_spans(ref('jgb_parameters'), types) }}
