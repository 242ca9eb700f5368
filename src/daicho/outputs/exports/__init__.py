"""`daicho export`: market formats, written from the published warehouse."""
