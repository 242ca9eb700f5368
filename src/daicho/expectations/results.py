"""What a check found, apart from GX so that reading it does not pay for importing GX."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Outcome:
    suite: str
    column: str
    expectation: str
    unexpected_count: int
    examples: list[str]


@dataclass(frozen=True)
class CheckResult:
    rows_by_suite: dict[str, int]
    outcomes: list[Outcome]

    @property
    def failures(self) -> list[Outcome]:
        failed = [outcome for outcome in self.outcomes if outcome.unexpected_count]
        return sorted(failed, key=lambda outcome: -outcome.unexpected_count)
