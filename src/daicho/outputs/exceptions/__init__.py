"""`daicho exceptions`, and the quality gate on new ones."""
