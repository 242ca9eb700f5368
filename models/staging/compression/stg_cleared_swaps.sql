{{ latest_input('cleared_swaps') }}
