"""Minimum-cost flow with piecewise-linear convex arc costs."""

from typing import TYPE_CHECKING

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


def __getattr__(name: str) -> object:
    """The library loads on first use, so that importing any one module stays cheap."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from pwlgui import library

    return getattr(library, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
