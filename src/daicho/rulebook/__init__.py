"""The rules in seeds/ as Python objects, and the files that are generated from them."""
