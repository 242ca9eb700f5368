"""argparse, with its own words in Daicho's language. It looks for those only in the system's catalogues."""

import argparse
from collections.abc import Iterable
from typing import Any, NoReturn

from daicho import language
from daicho.language import foreign, retold, tr

_ARGPARSE = (
    foreign("options"),
    foreign("positional arguments"),
    foreign("argument {name}: {message}"),
    foreign("the following arguments are required: {names}"),
    foreign("unrecognized arguments: {words}"),
    foreign("invalid choice: {value} (choose from {choices})"),
    foreign("invalid int value: {value}"),
    foreign("expected one argument"),
    foreign("expected at least one argument"),
    foreign("not allowed with argument {name}"),
    foreign("ambiguous option: {option} could match {matches}"),
    foreign("ignored explicit argument {value}"),
)


class _JapaneseHelp(argparse.RawTextHelpFormatter):
    """Leaves lines whole, since argparse takes every character for one column when it wraps them."""

    def add_usage(
        self, usage: str | None, actions: Iterable[Any], groups: Iterable[Any], prefix: str | None = None
    ) -> None:
        super().add_usage(usage, actions, groups, tr("usage: ") if prefix is None else prefix)

    def start_section(self, heading: str | None) -> None:
        super().start_section(heading and retold(heading))


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        parents = [_with_help(), *options.pop("parents", [])]
        if language.current() != "en":
            options["formatter_class"] = _JapaneseHelp
        super().__init__(parents=parents, add_help=False, **options)

    def error(self, message: str) -> NoReturn:
        self.exit(
            2,
            self.format_usage() + tr("{program}: error: {message}", program=self.prog, message=retold(message)) + "\n",
        )


def _with_help() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(add_help=False)
    parser.add_argument("-h", "--help", action="help", help=tr("show this help message and exit"))
    return parser
