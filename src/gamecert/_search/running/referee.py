"""The second route to a counterexample.

The claim is run again. This time each of its questions is answered with a proof that the checker
reads, and the answer has to match the quick one. Then the claim is run on a renumbered copy.
"""

from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from math import prod
from typing import Any

from gamecert._base.errors import InputError, LimitReached, UnprovedAnswer
from gamecert._base.limits import Budget
from gamecert._certificates.certificate import Certificate
from gamecert._certificates.checking import confirm_own
from gamecert._engines.inquiry import answer_game
from gamecert._games.positional import Game
from gamecert._running.runner import Shift
from gamecert._search.claims import quick
from gamecert._search.instances import edits
from gamecert._search.instances.classes import Structures
from gamecert._search.instances.hypergraph import Hypergraph
from gamecert._search.instances.orders import strictly_below
from gamecert._search.running.job import Job, Place
from gamecert._search.running.tasks import Failure
from gamecert._search.running.watchdog import Stopped
from gamecert._search.running.worker import Bench

MAX_CERTIFICATES = 24  # the last ones are kept: a claim stops at the question that sinks it
_MAX_TABLE = 1 << 22
_BASES = ("certificate", "theorem", "solver", "unchecked")


@dataclass(frozen=True)
class Evidence:
    """A checked certificate of one fact about a counterexample."""

    statement: str
    basis: str
    certificate: Certificate = field(repr=False)


def _nim_engine(value: quick.Value, position: Hypergraph) -> str:
    """A table, where one fits: it rests on the rules alone, and on none of the thesis."""
    positions = prod(pile + 1 for pile in position.piles or ())
    return "table" if value == "grundy" and positions <= _MAX_TABLE else "auto"


class Referee:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.answers: dict[Hashable, Any] = {}
        self.proofs: list[Certificate] = []
        self.bases: set[str] = set()
        self.notes: dict[str, object] = {}
        self.first_subject: Game | Hypergraph | None = None
        self.disagreement: str | None = None

    def _keep(
        self, subject: Game | Hypergraph, answer: Any, proved: object, quickly: object
    ) -> Any:
        if proved is None:
            raise LimitReached(answer.reason or "a limit ran out")
        if proved != quickly:
            self.disagreement = (
                f"the quick route gave {quickly} and the proof {proved} for {subject}"
            )
        self.first_subject = subject if self.first_subject is None else self.first_subject
        self.bases.add(answer.basis)
        if answer.certificate:
            self.proofs = [*self.proofs, answer.certificate][-MAX_CERTIFICATES:]
        return proved

    def maker_wins(self, game: Game) -> bool:
        if game not in self.answers:
            # Not `auto`, which may lean on the very theorem that is in question.
            answer = answer_game(game, self.budget, engine="search")
            quickly = quick.maker_wins(game, self.budget)
            self.answers[game] = self._keep(game, answer, answer.wins, quickly)
        return bool(self.answers[game])

    def nim_value(self, value: quick.Value, position: Hypergraph) -> int:
        if not position.masks:
            return 0
        if (key := (value, position)) not in self.answers:
            answer = quick.nim_answer(value, position, self.budget, _nim_engine(value, position))
            quickly = quick.nim_value(value, position, self.budget)
            self.answers[key] = self._keep(position, answer, getattr(answer, value), quickly)
        return int(self.answers[key])

    def note(self, facts: dict[str, object]) -> None:
        self.notes.update(facts)


@dataclass(frozen=True)
class Recheck:
    """`basis` is the weakest among the claim's questions, and None if it asked none.

    `failure` is set if the claim did not fail again. `doubt` says what else went amiss.
    """

    instance: Any
    parameters: dict[str, Any] = field(default_factory=dict)
    notes: dict[str, object] = field(default_factory=dict)
    evidence: tuple[Evidence, ...] = ()
    basis: str | None = "unchecked"
    first_subject: Game | Hypergraph | None = None
    failure: Failure | None = None
    doubt: str | None = None
    depends_on_numbering: bool = False


def _renumbered(h: Hypergraph) -> Hypergraph:
    """The vertices in reverse, as far as an order still runs from lower to higher numbers."""
    below = strictly_below(h.n, h.order)
    return edits.restricted(h, sorted(h.vertices, key=lambda v: (below[v].bit_count(), -v)))


def _certify_outcome(referee: Referee, instance: object) -> None:
    """For a claim that asked nothing, the instance's own value is still worth having."""
    with suppress(LimitReached, InputError):
        if isinstance(instance, Hypergraph) and instance.piles is not None:
            referee.nim_value("grundy", instance)
        elif isinstance(instance, Hypergraph | Game):
            referee.maker_wins(instance if isinstance(instance, Game) else instance.game)


def confirm(job: Job, place: Place, seconds: float, memory: int | None = None) -> Recheck:
    bench = Bench(job, Shift(seconds, memory))
    instance, referee = job.instance_at(place), Referee(bench.budget)
    fresh, case = partial(job.instance_at, place), {}
    verdict: bool | Failure | None
    copy_verdict: bool | Failure | None = False
    try:
        with bench.guarded():
            verdict = bench.run(partial(job.trial, fresh, bench.case))
            case = dict(bench.case)
            if isinstance(place, Hypergraph) and isinstance(job.over, Structures):
                copy = partial(job.instance_at, _renumbered(place))
                copy_verdict = bench.run(partial(job.trial, copy, bench.case))
        if verdict is False:
            with bench.guarded(referee):
                verdict = bench.run(lambda: job.verdict(fresh(), case))
    except Stopped:
        verdict = Failure("limit", "the time limit ran out")
    if referee.disagreement:
        raise UnprovedAnswer(referee.disagreement)
    known = partial(Recheck, instance, case, referee.notes, first_subject=referee.first_subject)
    if isinstance(verdict, Failure):
        return known(doubt=f"the counterexample could not be confirmed: {verdict.message}")
    if verdict is not False:
        message = "the claim failed on this instance, and then did not when it was run again"
        return known(failure=Failure("error", message, place))
    basis = max(referee.bases, key=_BASES.index, default=None)
    if basis is None:
        referee.budget = bench.budget.at_most(5)
        _certify_outcome(referee, instance)
    verdicts = [confirm_own(proof, Budget()) for proof in referee.proofs]
    evidence = tuple(
        Evidence(str(checked.statement), str(checked.basis), proof)
        for checked, proof in zip(verdicts, referee.proofs, strict=True)
    )
    if copy_verdict is True or copy_verdict is None:
        doubt = (
            "the claim depends on how the vertices are numbered, and only one numbering is tried"
        )
        return known(evidence=evidence, basis=basis, doubt=doubt, depends_on_numbering=True)
    return known(evidence=evidence, basis=basis)
