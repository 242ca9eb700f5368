"""What Daicho writes from the warehouse: the report, lists, exports and query results."""
