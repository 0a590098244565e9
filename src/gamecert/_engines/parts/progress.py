"""How far a solve in parts has got."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from gamecert._base.messages import counted
from gamecert._engines.parts.side import Side

_SHOWN_LEVELS = 3


@dataclass(frozen=True)
class Progress:
    """docs/long-solves.md says what each field means."""

    prover: str
    settled: float
    answered: list[tuple[int, int]]
    parts: int
    resumed: int
    lemmas: int
    positions: int
    seconds: float

    def to_json(self) -> dict[str, object]:
        return asdict(self) | {"answered": list(map(list, self.answered))}

    def __str__(self) -> str:
        levels = ", then ".join(f"{k} of {n}" for k, n in self.answered[:_SHOWN_LEVELS])
        moves = f" (moves answered: {levels})" if levels else ""
        before = f" ({self.resumed:,} from the ledger)" if self.resumed else ""
        return (
            f"{self.settled:.2%} of a win for {self.prover.title()} is settled{moves}; "
            f"{counted(self.parts, 'part')}{before}, {counted(self.lemmas, 'lemma')}, "
            f"{self.seconds:,.0f} s of work"
        )


def progress_of(sides: Sequence[Side]) -> Progress | None:
    """It is about the side that has won, or else the one that has had the most work."""
    if not any(side.parts for side in sides):
        return None
    lead = max(sides, key=lambda side: (side.has_won, side.has_hope, side.effort))
    return Progress(
        prover="maker" if lead.for_maker else "breaker",
        settled=1.0 if lead.has_won else min(round(lead.top.settled(), 6), 0.9999),
        answered=[] if lead.has_won else lead.top.answered(),
        parts=sum(side.parts for side in sides),
        resumed=sum(side.resumed for side in sides),
        lemmas=sum(side.lemmas for side in sides),
        positions=sum(side.positions for side in sides),
        seconds=round(sum(side.seconds for side in sides), 3),
    )
