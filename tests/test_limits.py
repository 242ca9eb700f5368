"""Past each limit the refusal is clear, and comes within a cap on memory and processor time."""

import gzip
import resource
import subprocess
import sys

import openpyxl
import pytest
from test_file_forms import zipped
from test_iso20022 import document, nest, trade

HEADER = b"action_type,uti\n"


def far_corner(path):
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active["XFD1048576"] = "x"
    workbook.save(path)
    return path.read_bytes()


def nested_archives():
    content = HEADER
    for _ in range(6):
        content = zipped(content)
    return content


CASES = {
    "1,000,000 characters": lambda _: HEADER + b"NEWT," + b"A" * 1_000_001 + b"\n",
    "16 MiB": lambda _: HEADER + b'NEWT,"' + b"A" * 60_000_000,
    "100,000 rows": lambda _: HEADER + b"NEWT,a,b\n" * 150_000,
    "limit of 256": lambda _: document(trade(nest("/".join("a" * 5000), ""))).encode(),
    "32 MiB": lambda _: document(trade("<a>xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx</a>" * 1_000_000)).encode(),
    "record 1: uti": lambda _: document(trade(nest("TxId/UnqTxIdr", "A" * 1_000_001))).encode(),
    "300 times": lambda _: gzip.compress(b"0" * 2**24) * 200,
    "more than 3 deep": lambda _: nested_archives(),
    "100,000,000 cells": far_corner,
}


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (2 * 2**30,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


@pytest.mark.parametrize("limit", CASES)
def test_a_file_past_a_limit_is_refused(daicho, limit):
    path = daicho.folder / "vast.xlsx"
    path.write_bytes(CASES[limit](path))
    command = [sys.executable, "-m", "daicho", "--workspace", daicho.workspace, "load", path]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=capped)
    assert (done.returncode, limit in done.stderr) == (2, True), done.stderr[-500:]
    assert daicho.raw() == []
