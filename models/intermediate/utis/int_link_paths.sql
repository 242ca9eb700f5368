{#- Paths between links, not trades: a compression is one node however many trades it joins. -#}
{{ shortest_paths(ref('int_link_edges')) }}
