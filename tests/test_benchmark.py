import pytest

from benchmarks.measuring import measure


def test_a_stage_is_charged_its_own_memory_and_not_the_benchmarks(tmp_path):
    held = b"x" * 300 * 2**20
    idle = measure(tmp_path, "-c", "pass")
    busy = measure(tmp_path, "-c", "b'x' * 100 * 2**20")
    assert idle.megabytes < 100 < busy.megabytes < len(held) / 2**20


def test_a_stage_that_fails_is_not_timed(tmp_path):
    with pytest.raises(SystemExit, match="no such file"):
        measure(tmp_path, "-c", "raise SystemExit('no such file')")
