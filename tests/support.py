"""Builders for test input, and a workspace driven through the real command line."""

import csv
import io
import shutil
import subprocess
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow.parquet as pq
import pytest
from filelock import FileLock

from daicho.build.dbt_runner import run_dbt
from daicho.cli import main
from daicho.ingest import readers
from daicho.ingest.readers.reading import ReadAgain, ReadOptions
from daicho.ingest.readers.sources import Source
from daicho.rulebook.identifiers import make_lei
from daicho.workspace import Workspace

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the public sample files in ../shared are not here")

A, B, C, CCP = (make_lei(f"TEST00{name:0<12}") for name in ("BANKA", "BANKB", "BANKC", "CLEARING"))


STRUCTURAL_TESTS = (
    "every_row_is_accounted_for",
    "each_side_has_one_trade_row",
    "positions_add_up_to_outstanding_trades",
    "exposures_add_up_to_outstanding_valuations",
)


def report(action, name, day="2026-03-02", party=A, other=B, **changes):
    row = {
        "action_type": action,
        "uti": A + name if name else "",
        "counterparty_1": party,
        "counterparty_2": other,
        "entity_responsible_for_reporting": party,
        "submitter_identifier": party,
        "event_timestamp": f"{day}T02:00:00Z",
        "reporting_timestamp": f"{day}T09:00:00Z",
    }
    if action == "TERM":
        row |= {"event_type": "ETRM", "early_termination_date": day}
    if action == "PRTO":
        row["event_type"] = "PTNG"
    return row | changes


def swap(name, action="NEWT", day="2026-03-02", party=A, other=B, notional=1000, **changes):
    """A valid yen swap, in which A pays fixed."""
    terms = {
        "event_type": "TRAD" if action in ("NEWT", "MODI") else "",
        "counterparty_2_identifier_type": "True",
        "execution_timestamp": f"{day if action == 'NEWT' else '2026-03-02'}T02:00:00Z",
        "effective_date": "2026-03-02",
        "expiration_date": "2031-03-04",
        "final_contractual_settlement_date": "2031-03-06",
        "cleared": "N",
        "platform_identifier": "XXXX",
        "confirmed": "ECNF",
        "asset_class": "INTR",
        "contract_type": "SWAP",
        "upi": "QZXQ4R16245X",
        "direction_2_leg1": "MAKE" if party == A else "TAKE",
        "direction_2_leg2": "TAKE" if party == A else "MAKE",
        "notional_amount_leg1": str(notional),
        "notional_amount_leg2": str(notional),
        "notional_currency_leg1": "JPY",
        "notional_currency_leg2": "JPY",
        "fixed_rate_leg1": "0.0125",
        "fixed_rate_day_count_convention_leg1": "A005",
        "fixed_rate_payment_frequency_period_leg1": "YEAR",
        "fixed_rate_payment_frequency_period_multiplier_leg1": "1",
        "floating_rate_indicator_leg2": "TONA",
        "floating_rate_day_count_convention_leg2": "A005",
        "floating_rate_payment_frequency_period_leg2": "YEAR",
        "floating_rate_payment_frequency_period_multiplier_leg2": "1",
    }
    return report(action, name, day, party, other, **(terms | changes))


def valuation(name, amount, day="2026-03-02", party=A, other=B, currency="JPY", **changes):
    fields = {
        "valuation_amount": str(amount),
        "valuation_currency": currency,
        "valuation_timestamp": f"{day}T08:00:00Z",
        "valuation_method": "MTMA",
        "reporting_timestamp": f"{day}T11:00:00Z",
    }
    return report("VALU", name, day, party, other, **(fields | changes))


def margin(name, day="2026-03-02", party=A, other=B, posted=0, collected=0, **changes):
    fields = {
        "collateral_portfolio_indicator": str(not name),
        "collateralisation_category": "PRCL",
        "reporting_timestamp": f"{day}T12:00:00Z",
    }
    for flow, amount in (("variation_margin_posted", posted), ("variation_margin_collected", collected)):
        fields |= {f"{flow}_pre_haircut": str(amount), f"{flow}_post_haircut": str(amount), f"{flow}_currency": "JPY"}
    return report("MARU", name, day, party, other, **(fields | changes))


def portfolio(code):
    return {"collateral_portfolio_indicator": "True", "variation_margin_portfolio_code": code}


def write_csv(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def code_page(name):
    """The environment of a locale such as ja_JP.SHIFT_JIS. It is empty on a system that cannot make one."""
    folder, (place, charmap) = Daicho.shared_folder / "locales", name.split(".")
    with FileLock(f"{folder}.lock"):
        if shutil.which("localedef") and not (folder / name).exists():
            folder.mkdir(exist_ok=True)
            subprocess.run(["localedef", "-f", charmap, "-i", place, folder / name], capture_output=True)
    return {"LOCPATH": str(folder), "LC_ALL": name, "PYTHONUTF8": "0"} if (folder / name / "LC_CTYPE").exists() else {}


def copy_of_the_project(folder):
    def left_out(parent, names):
        local = ("workspace", "target", "logs") if Path(parent) == ROOT else ()
        return [name for name in names if name.startswith(".") or name in ("__pycache__", *local)]

    return shutil.copytree(ROOT, folder, ignore=left_out)


def _build_nothing(daicho):
    """From what set-up prepared, if that still fits."""
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as err:
        assert main(["--workspace", str(daicho.workspace), "build"]) == 0, err.getvalue()


@dataclass
class Result:
    status: int
    out: str
    err: str


class Daicho:
    """A folder for input files with a workspace in it."""

    # Where the builds that all processes share are kept. conftest.py sets it.
    shared_folder = None

    def __init__(self, folder):
        self.folder = folder
        self.workspace = folder / "workspace"

    @classmethod
    def shared(cls, name, make):
        """The workspace that make() fills, made once by whichever process asks first. Tests use copies of it."""
        daicho = cls(cls.shared_folder / name)
        with FileLock(cls.shared_folder / f"{name}.lock"):
            if not (daicho.folder / "done").exists():
                shutil.rmtree(daicho.folder, ignore_errors=True)
                daicho.folder.mkdir()
                make(daicho)
                (daicho.folder / "done").touch()
        return daicho

    def start_from_an_empty_build(self):
        """Spares a new workspace dbt's parse, the seeds and the domains that it has no input for."""
        if not (self.workspace / ".cache/dbt").exists():
            empty = Daicho.shared("empty", _build_nothing).workspace
            (self.workspace / ".cache/dbt").mkdir(parents=True)
            for name in (".cache/dbt/partial_parse.msgpack", ".cache/warehouse.json", "warehouse.duckdb"):
                shutil.copy(empty / name, self.workspace / name)

    def dbt(self, *arguments, as_of="", known_at=""):
        """A dbt command on the published warehouse, in this process. It is lent daicho build's profile, whose parse is cached."""
        self.start_from_an_empty_build()
        workspace, side = Workspace(self.workspace), "./.scratch/warehouse.duckdb"
        with workspace.writing(), redirect_stderr(io.StringIO()):
            workspace.warehouse.rename(self.workspace / side)
            try:
                environment = {"DAICHO_DATABASE": side, "DAICHO_AS_OF": str(as_of), "DAICHO_KNOWN_AT": str(known_at)}
                run_dbt(workspace, arguments, environment | {"DAICHO_FSYNC": "NONE"})
            finally:
                (self.workspace / side).rename(workspace.warehouse)

    def build_only(self, *models, checks=False, **dates):
        """These models or dbt tests and what they read, in a fraction of the time of a whole build."""
        unchanged = (
            "config.materialized:view",
            "resource_type:seed",
            "int_dates",
            "int_elements",
            *([] if checks else ["int_checks"]),
        )
        selection = ["--select", *(f"+{model}" for model in models), "--exclude", *unchanged]
        self.dbt("build", "--indirect-selection", "empty", *selection, **dates)

    def run(self, *arguments, expect=0):
        if arguments[0] in ("build", "run", "demo") and "--full-refresh" not in arguments:
            self.start_from_an_empty_build()
        with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
            try:
                status = main(["--workspace", str(self.workspace), *map(str, arguments)])
            except SystemExit as stop:
                status = stop.code
        assert expect is None or status == expect, err.getvalue()
        return Result(status, out.getvalue(), err.getvalue())

    def load(self, rows, name="reports.csv", *flags, expect=0):
        return self.run("load", write_csv(self.folder / name, rows), *flags, expect=expect)

    def load_bytes(self, content, name="input.csv", *flags, expect=0):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self.run("load", self.folder / name, *flags, expect=expect)

    def raw(self, kind="reports"):
        """The landed rows, without their empty cells."""
        tables = [pq.read_table(path) for path in sorted((self.workspace / "raw" / kind).glob("*.parquet"))]
        return [{k: v for k, v in row.items() if v not in (None, [])} for table in tables for row in table.to_pylist()]

    def rows(self, query, *parameters):
        with duckdb.connect(self.workspace / "warehouse.duckdb", read_only=True) as connection:
            connection.execute("use marts")
            return connection.execute(query, parameters).fetchall()

    def value(self, query, *parameters):
        ((value,),) = self.rows(query, *parameters)
        return value

    def digests(self, schema, names):
        """Each relation's count and hash of rows."""
        queries = [f"select '{name}', (count(*), sum(hash(whole))) from {schema}.{name} as whole" for name in names]
        return dict(self.rows(" union all ".join(queries)))

    def marts(self):
        """For comparing two warehouses. The lists of files and of waivers differ by when they were loaded."""
        names = self.rows("select table_name from information_schema.tables where table_schema = 'marts'")
        return self.digests("marts", {name for (name,) in names} - {"dim_source_files", "fct_waiver_history"})

    def copy(self, folder):
        shutil.copytree(self.workspace, folder / "workspace")
        return Daicho(folder)


def read_rows(path, content, **options):
    """The rows that a file would land, without a workspace. It raises RefusedError as a load would print it."""
    path.write_bytes(content.encode() if isinstance(content, str) else content)

    def attempt(settled):
        rows = []
        for batch in readers.read(Source(path, path.name, "", ""), settled, path.parent).batches:
            columns = {name: cells.to_pylist() for name, cells in batch.columns.items() if name != "_original"}
            rows += [{name: cells[i] for name, cells in columns.items() if cells[i]} for i in range(len(batch.rows))]
        return rows

    try:
        return attempt(ReadOptions(**options))
    except ReadAgain as again:
        return attempt(again.options)
