"""What can go wrong, in words meant for the user."""

from collections.abc import Callable
from typing import NamedTuple

from pwlgui.model.text import tr


class Place(str):
    """A place that files and the window name differently, such as an arc: by id, or by route."""

    shown: str


class Remedy(NamedTuple):
    """A button beside a refusal. `run` takes what to do once it has worked, and if it has not."""

    title: str
    run: "Callable[[Callable[[], object], Callable[[InputError], object]], object]"


class InputError(ValueError):
    """Bad input. The message names the place and the cause."""

    remedy: Remedy | None = None
    _shown = ""
    _first: "InputError | None" = None

    @property
    def first(self) -> "InputError":
        """The error as it was raised, before places were put in front: its class says the cause."""
        return self._first or self

    @property
    def shown(self) -> str:
        """The message as the window gives it."""
        return self._shown or str(self)

    def at(self, place: str) -> "InputError":
        """The same error, with an enclosing place in front."""
        error = InputError(f"{place}: {self}")
        error._first = self.first
        error._shown = f"{place.shown if isinstance(place, Place) else place}: {self.shown}"
        return error


class SignUnknown(InputError):
    """A file does not say whether its positive amounts are supply or demand."""

    def at(self, place: str) -> "InputError":
        return SignUnknown(f"{place}: {self}")


class SolverFault(RuntimeError):
    """An answer failed its own evidence check: a fault of the product, never a result."""

    @staticmethod
    def because(reason: str) -> "SolverFault":
        return SolverFault(tr("The answer failed its check: {reason}.", reason=reason))


class Cancelled(Exception):
    """The user stopped a long piece of work."""
