"""Minimum-cost flow with piecewise-linear convex arc costs."""

from typing import TYPE_CHECKING

from pwlgui.model import presenter as _presenter

if TYPE_CHECKING:
    from pwlgui.library import (
        InputError,
        Network,
        Solution,
        from_networkx,
        load,
        save,
        solve,
        to_networkx,
    )

__all__ = [
    "InputError",
    "Network",
    "Solution",
    "from_networkx",
    "load",
    "save",
    "solve",
    "to_networkx",
]


def _library() -> _presenter.Presenter:
    """The library loads on first use, so that importing any one module stays cheap."""
    import pwlgui.library

    return pwlgui.library


_presenter.find = _library

if not TYPE_CHECKING:  # A type checker that saw this would accept any misspelt name.

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(_library(), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
