"""A seeded generator of a synthetic market. Every firm, identifier and price in it is invented."""
