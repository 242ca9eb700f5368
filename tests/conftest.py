import json
import os
import sys
from functools import partial

import exception_cases
import pytest
import quick_dbt
from dbt_common.tests import enable_test_caching
from hypothesis import HealthCheck, settings
from support import SHARED, Daicho, read_rows

from daicho import process
from daicho.synthetic.generate import generate

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Tests read the messages that users see.
os.environ.pop("DAICHO_DEBUG", None)
# Each of the two processes has a core, on which a second dbt thread would only contend.
os.environ["DAICHO_THREADS"] = "1"
# So that builds run here, and need not each import dbt again.
process.claim()
enable_test_caching()
quick_dbt.keep_duckdb_to_one_thread()
# GX imports pyspark, which takes a process with no main file, as a pytest worker is, for its own doctests and exits.
vars(sys.modules["__main__"]).setdefault("__file__", pytest.__file__)


# The slowest files start first, so that the two processes finish together. The first needs no shared build.
SLOWEST = ["test_project.py", "test_incremental.py", "test_faults.py"]


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: SLOWEST.index(item.path.name) if item.path.name in SLOWEST else len(SLOWEST))


@pytest.fixture(scope="session", autouse=True)
def _shared_folder(tmp_path_factory):
    base = tmp_path_factory.getbasetemp()
    Daicho.shared_folder = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture
def daicho(tmp_path):
    return Daicho(tmp_path)


@pytest.fixture(scope="module")
def shared_daicho(tmp_path_factory):
    """One workspace for a whole module, whose tests share its build."""
    return Daicho(tmp_path_factory.mktemp("module"))


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    def make(daicho):
        result = daicho.run("demo", "--trades", "400")
        (daicho.workspace / "console.txt").write_text(result.out + result.err)

    daicho = Daicho.shared("the_demo", make).copy(tmp_path_factory.mktemp("demo"))
    daicho.planted = json.loads((daicho.workspace / "demo" / "manifest.json").read_text())["planted"]
    return daicho


@pytest.fixture(scope="session")
def clean_market(tmp_path_factory):
    def make(daicho):
        daicho.run("load", generate(daicho.folder, 400, seed=2, has_faults=False).folder)
        daicho.run("build")

    return Daicho.shared("the_clean_market", make).copy(tmp_path_factory.mktemp("clean"))


@pytest.fixture(scope="session")
def real_files(tmp_path_factory):
    def make(daicho):
        daicho.run("load", SHARED / "data/dtcc", SHARED / "data/isda/trades")
        daicho.run("build")

    return Daicho.shared("the_real_files", make).copy(tmp_path_factory.mktemp("real"))


@pytest.fixture(scope="session")
def worked(tmp_path_factory):
    return Daicho.shared("the_exceptions", exception_cases.make).copy(tmp_path_factory.mktemp("exceptions"))


@pytest.fixture
def read(tmp_path):
    return partial(read_rows, tmp_path / "input")
