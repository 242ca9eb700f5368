"""`daicho validate`: what would happen if these files were sent."""
