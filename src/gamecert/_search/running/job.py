"""A claim with everything settled that a worker needs in order to try it on an instance."""

import os
import traceback
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any

from gamecert._base.errors import InputError
from gamecert._search.claims.claim import DEFAULT_MAX_PILE, Claim, Test, Unmet
from gamecert._search.claims.origin import BuiltIn, Origin
from gamecert._search.instances.classes import Enumerated, InstanceClass, Structures
from gamecert._search.instances.hypergraph import Hypergraph

DEFAULT_INSTANCE_TIMEOUT = 60.0
_PACKAGE = os.path.dirname(os.path.dirname(os.path.dirname(__file__))) + os.sep

# A hypergraph stands for itself. What an enumerator yields is known by its size and position.
Place = Hypergraph | tuple[int, int]


class NoVerdict(TypeError):
    """A claim returned something other than true or false."""


@lru_cache(8)
def _loaded(origin: Origin) -> Claim:
    """So that a Dask worker, which is sent the job with every task, runs a claim's file once."""
    return origin.load()


@dataclass(frozen=True)
class Job:
    """A claim from a file travels as the file's text, so every worker runs the same version.

    With `variant`, that false variant is tried in the claim's place.
    """

    source: Claim | Origin
    other_class: InstanceClass | None = None
    max_pile: int | None = None
    instance_timeout: float = DEFAULT_INSTANCE_TIMEOUT
    variant: str | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        given = (self.source, self.other_class, self.max_pile, self.instance_timeout, self.variant)
        return Job, given  # without the cached properties

    @cached_property
    def claim(self) -> Claim:
        return self.source if isinstance(self.source, Claim) else _loaded(self.source)

    @cached_property
    def test(self) -> Test:
        claim = self.claim
        return claim.function if self.variant is None else claim.false_variants[self.variant]

    @property
    def revision(self) -> int:
        return self.source.revision if isinstance(self.source, BuiltIn) else 1

    @cached_property
    def over(self) -> InstanceClass:
        over = self.other_class or self.claim.over
        pile = self.claim.max_pile if self.max_pile is None else self.max_pile
        if isinstance(over, Structures) and over.max_pile is not None and pile is not None:
            return replace(over, max_pile=pile)
        return over

    @cached_property
    def fixed(self) -> dict[str, int]:
        """The arguments that are the same for every instance."""
        of_class = self.over.max_pile if isinstance(self.over, Structures) else None
        choices = (self.max_pile, self.claim.max_pile, of_class, DEFAULT_MAX_PILE)
        pile = next(choice for choice in choices if choice is not None)
        return {"max_pile": pile} if self.claim.takes_max_pile else {}

    @property
    def description(self) -> str:
        in_class = isinstance(self.over, Structures) and self.over.max_pile is not None
        piles = f", piles up to {self.fixed['max_pile']}" if self.fixed and not in_class else ""
        return self.over.description + piles

    def instance_at(self, place: Place) -> Any:
        """What the claim receives."""
        if isinstance(place, Hypergraph):
            assert isinstance(self.over, Structures)
            return self.over.present(place)
        assert isinstance(self.over, Enumerated)
        for instance in islice(self.over.by_size(place[0]), place[1], None):
            return instance
        raise InputError(
            f"{self.claim.name}: its enumerator does not repeat itself from run to run"
        )

    def verdict(self, instance: Any, case: dict[str, Any]) -> bool | None:
        """Whether the claim holds for one choice of parameters; None if its hypothesis does not."""
        try:
            holds = self.test(instance, **case, **self.fixed)
        except Unmet:
            return None
        if holds is True or holds is False:
            return holds
        if type(holds).__name__ in ("bool", "bool_", "int") and holds in (0, 1):  # numpy's too
            return bool(holds)
        raise NoVerdict(f"the claim must return True or False, not {holds!r:.60}")

    def trial(self, fresh: Callable[[], Any], case: dict[str, Any]) -> bool | None:
        """The verdict over all parameters. `case` is left holding the last choice that was tried.

        Each choice gets a `fresh()` instance, in case the claim changes the one that it is given.
        """
        if not self.claim.parameters:
            return self.verdict(fresh(), case)
        overall = None
        for choice in self.claim.cases(fresh()):
            case.update(choice)
            if (holds := self.verdict(fresh(), choice)) is not None:
                overall = holds
                if not holds:
                    break
        return overall


def described(error: BaseException) -> str:
    """An exception from a claim, with the deepest line that is not a library's."""
    if isinstance(error, NoVerdict):
        return str(error)
    frames = traceback.extract_tb(error.__traceback__)
    own = [f for f in frames if not f.filename.startswith(_PACKAGE) or "papers" in f.filename]
    own = [frame for frame in own if frame.filename == own[0].filename]
    where = f"{own[-1].filename}:{own[-1].lineno}: " if own else ""
    return f"{where}{type(error).__name__}: {error}".removesuffix(": ")[:1000]
