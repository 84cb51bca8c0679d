"""What can go wrong, in words meant for the user."""


class InputError(ValueError):
    """Bad input. The message names the place and the cause."""

    def at(self, place: str) -> "InputError":
        """The same error, with an enclosing place in front."""
        return InputError(f"{place}: {self}")


class SignUnknown(InputError):
    """A file does not say whether its positive amounts are supply or demand."""

    def at(self, place: str) -> "InputError":
        return SignUnknown(f"{place}: {self}")


class SolverFault(RuntimeError):
    """An answer failed its own evidence check: a fault of the product, never a result."""


class Cancelled(Exception):
    """The user stopped a long piece of work."""
