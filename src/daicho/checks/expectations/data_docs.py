"""GX's own pages for the suites and their results."""

import copy
import html
import shutil
import warnings
from pathlib import Path
from typing import Any

from daicho.checks.expectations.engine import new_context


def write_data_docs(validations: dict[str, list[Any]], draft: Path, folder: Path) -> None:
    """Writes Data Docs into a draft folder, and copies them to the user's. GX empties the folder that it builds in."""
    from great_expectations import ExpectationSuite
    from great_expectations.core import ExpectationSuiteValidationResult, RunIdentifier
    from great_expectations.data_context.types.resource_identifiers import (
        ExpectationSuiteIdentifier,
        ValidationResultIdentifier,
    )

    with warnings.catch_warnings(action="ignore"):
        context = new_context()
        run = RunIdentifier(run_name="daicho")
        for name, results in validations.items():
            context.suites.add(ExpectationSuite(name, [result.expectation_config.to_json_dict() for result in results]))
            passed = sum(bool(result.success) for result in results)
            validation = ExpectationSuiteValidationResult(
                success=passed == len(results),
                results=list(map(_escaped, results)),
                suite_name=name,
                statistics={
                    "evaluated_expectations": len(results),
                    "successful_expectations": passed,
                    "unsuccessful_expectations": len(results) - passed,
                    "success_percent": 100 * passed / len(results),
                },
                meta={
                    "run_id": run,
                    "expectation_suite_name": name,
                    "active_batch_definition": {"data_asset_name": name},
                },
            )
            key = ValidationResultIdentifier(ExpectationSuiteIdentifier(name), run, name)
            context.validation_results_store.set(key, validation)
        backend = {"class_name": "TupleFilesystemStoreBackend", "base_directory": str(draft)}
        context.add_data_docs_site(
            "daicho",
            {
                "class_name": "SiteBuilder",
                "show_how_to_buttons": False,
                "store_backend": backend,
                "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
            },
        )
        context.build_data_docs()
    shutil.copytree(draft, folder, dirs_exist_ok=True)


def _escaped(result: Any) -> Any:
    """Escapes the values in a result, since GX puts them into its pages as HTML."""
    safe = copy.copy(result)
    if values := result.result.get("partial_unexpected_list"):
        safe.result = result.result | {"partial_unexpected_list": [html.escape(str(value)) for value in values]}
    return safe
