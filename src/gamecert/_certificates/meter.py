"""The progress of long work on a certificate's bytes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gamecert._base.limits import Budget


@dataclass
class Meter:
    """Looks at the budget, and tells it how far the work is. `total` is 0 if it is not known."""

    budget: Budget
    status: str
    total: int = 0

    def poll(self) -> None:
        self.budget.check(self.status)

    def polling(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self.poll()
            yield chunk

    def passing(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        """The chunks, which count toward the total."""
        work, done = self.status, 0
        for chunk in self.polling(chunks):
            yield chunk
            if megabytes := (done := done + len(chunk)) >> 20:
                total = f" of {self.total >> 20:,}" if self.total else ""
                self.status = f"{work}, at {megabytes:,}{total} MB"
