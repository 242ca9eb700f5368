"""The firms of the synthetic market."""

from dataclasses import dataclass

from daicho.rulebook.identifiers import make_lei

_LARGE, _SMALL = 20_000_000_000_000, 50_000_000_000


@dataclass(frozen=True)
class Party:
    lei: str
    name: str
    reports: bool = False
    average_notional_jpy: int = 0
    is_ccp: bool = False
    # A fund's reports are the responsibility of its trustee.
    trustee: str = ""
    registration_status: str = "ISSUED"
    is_branch: bool = False
    sector: str = "OTHER"

    @property
    def has_lei(self) -> bool:
        return len(self.lei) == 20


def synthetic_lei(code: str) -> str:
    return make_lei(f"SYNT00{code:0<12}")


CCP = Party(synthetic_lei("CCP"), "Synthetic Clearing House", True, _LARGE, is_ccp=True, sector="CCP")
TRUSTEE = Party(synthetic_lei("TRUST"), "Synthetic Trust Bank", True, _SMALL, sector="OTHER_BANK")
CONFIRMATION_PLATFORM = Party(synthetic_lei("CONFIRM"), "Synthetic Confirmation Platform")
OTHER_REPOSITORY = Party(synthetic_lei("REPOSITORY"), "Synthetic Trade Repository")
# The one whose book, replies and states the market has too.
FIRM = Party(synthetic_lei("REGIONAL"), "Synthetic Regional Bank", True, 400_000_000_000, sector="REGIONAL_BANK")
DEALERS = [
    Party(
        synthetic_lei(f"DEALER{x}"),
        f"Synthetic Dealer {x}",
        True,
        _LARGE,
        sector="MAJOR_BANK" if x in "ABC" else "SECURITIES_FIRM",
    )
    for x in "ABCDE"
]
FUNDS = [Party(synthetic_lei(f"FUND{x}"), f"Synthetic Fund {x}", True, _SMALL, trustee=TRUSTEE.lei) for x in "ABCD"]
CORPORATES = [Party(synthetic_lei(f"CORP{x}"), f"Synthetic Corporate {x}") for x in "ABCDEFGH"]
EVERYONE = [CCP, TRUSTEE, CONFIRMATION_PLATFORM, OTHER_REPOSITORY, *DEALERS, *FUNDS, *CORPORATES]
