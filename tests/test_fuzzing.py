"""The seeded run of tests/fuzzing.py."""

import pytest
from fuzzing import damaged, outcome, samples


@pytest.mark.parametrize("name", samples())
def test_a_damaged_file_is_read_or_refused(name):
    assert outcome(name, samples()[name]) == "read"
    assert "refused" in {outcome(name, damaged(name, seed)) for seed in range(25)}
