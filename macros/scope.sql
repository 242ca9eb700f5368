{#-
Why counterparty 1 need not report a trade, or null. `house` is the entities' row for its clearing house. JFSA, element 15:
a cleared trade is the clearing house's to report, unless that is no reporting entity. DTCC takes no commodities but crypto-assets.
-#}
{% macro scope_reason(terms, house) -%}
    case
        when
            coalesce({{ terms }}.cleared = 'Y', {{ terms }}.central_counterparty is not null or {{ house }}.is_ccp)
            and coalesce({{ house }}.is_reporting_entity, true)
            and coalesce({{ terms }}.counterparty_1 <> {{ terms }}.central_counterparty, true)
            then 'the clearing house reports it'
        when {{ terms }}.asset_class = 'COMM' and not coalesce({{ terms }}.crypto_asset_indicator, false) then 'commodities are out of scope'
    end
{%- endmacro %}
