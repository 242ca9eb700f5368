models:
  - name: int_swaps
    description: "One row per cleared swap, with its group of matching swaps and why it cannot be compressed by itself."
