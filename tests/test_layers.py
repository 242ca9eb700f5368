"""The dbt project's models read each other in one direction."""

from functools import cache

import msgpack
import pytest
from support import ROOT

STAGES = """reference typing repository changes lifecycle findings utis valuations reconciliation accuracy confirmations
    suspects quality exceptions statistics compression bonds jgb gc_repo""".split()  # noqa: SIM905
ORDER = ["staging", *STAGES, "marts", "exports"]


@pytest.fixture(scope="module")
def models(shared_daicho):
    shared_daicho.start_from_an_empty_build()
    parse = (shared_daicho.workspace / ".cache/dbt/partial_parse.msgpack").read_bytes()
    nodes = msgpack.unpackb(parse, strict_map_key=False)["nodes"]
    return {name: node for name, node in nodes.items() if node["resource_type"] == "model"}


def place(model):
    return model["fqn"][2 if model["fqn"][1] == "intermediate" else 1]


def parents(models, model):
    return [name for name in model["depends_on"]["nodes"] if name in models]


def test_each_model_reads_only_its_own_stage_and_those_before_it(models):
    backwards = [
        (model["name"], models[parent]["name"])
        for model in models.values()
        for parent in parents(models, model)
        if ORDER.index(place(models[parent])) > ORDER.index(place(model))
    ]
    assert backwards == []
    assert {place(model) for model in models.values()} == set(ORDER)


def test_the_bond_models_share_only_the_calendar_the_settings_and_the_two_time_axes(models):
    bonds = [model for model in models.values() if model["group"] == "bonds"]
    shared = {
        models[name]["name"] for model in bonds for name in parents(models, model) if models[name]["group"] != "bonds"
    }
    assert shared <= {"int_dates", "dim_dates", "int_settings", "int_as_of", "stg_known_at", "stg_loads"}


def test_fct_reports_is_at_most_20_models_deep(models):
    @cache
    def depth(name):
        return 1 + max(map(depth, parents(models, models[name])), default=0)

    assert depth("model.daicho.fct_reports") <= 20


def test_the_marts_and_nothing_else_are_public(models):
    assert {(place(model) == "marts", model["access"]) for model in models.values()} == {
        (True, "public"),
        (False, "protected"),
    }
    assert {model["group"] for model in models.values()} == {"derivatives", "bonds"}


def test_the_architecture_page_lists_the_stages_in_their_order():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    places = [page.index(f"| `{stage}` |") for stage in STAGES]
    assert places == sorted(places)


@pytest.mark.parametrize("kind", ["reports", "states"])
def test_a_raw_view_that_names_its_columns_shows_all_that_its_files_hold(demo, kind):
    files = f"read_parquet('{demo.workspace / 'raw' / kind}/*.parquet', union_by_name = true)"
    columns = ", ".join(row[0] for row in demo.rows(f"describe from {files}"))
    summed = f"select count(*), sum(hash({columns})) from "
    assert demo.rows(f"{summed} raw.{kind}") == demo.rows(summed + files)
