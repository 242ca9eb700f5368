import json
import os

import pytest
from hypothesis import HealthCheck, settings
from support import SHARED, Daicho

from daicho.synthetic.generate import generate

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Tests read the messages that users see.
os.environ.pop("DAICHO_DEBUG", None)


@pytest.fixture
def daicho(tmp_path):
    return Daicho(tmp_path)


@pytest.fixture(scope="module")
def shared_daicho(tmp_path_factory):
    """One workspace for a whole module, whose tests share its build."""
    return Daicho(tmp_path_factory.mktemp("module"))


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    daicho = Daicho(tmp_path_factory.mktemp("demo"))
    daicho.output = daicho.run("demo", "--trades", "400").out
    daicho.planted = json.loads((daicho.workspace / "demo" / "manifest.json").read_text())["planted"]
    return daicho


@pytest.fixture(scope="session")
def clean_market(tmp_path_factory):
    daicho = Daicho(tmp_path_factory.mktemp("clean"))
    daicho.run("load", generate(daicho.folder, 400, seed=2, has_faults=False).folder)
    daicho.run("build")
    return daicho


@pytest.fixture(scope="session")
def real_files(tmp_path_factory):
    daicho = Daicho(tmp_path_factory.mktemp("real"))
    daicho.run("load", SHARED / "data/dtcc", SHARED / "data/isda/trades")
    daicho.run("build")
    return daicho
