"""What a network and a solution ask of the layers that they may not import: rows and pictures."""

from collections.abc import Callable
from typing import Any, Protocol


class Presenter(Protocol):
    def solution_rows(self, solution: Any, items: str) -> list[dict[str, Any]]: ...

    def notebook_picture(self, network: Any, solution: Any) -> str | None: ...


find: Callable[[], Presenter]
"""The package sets this as it is imported, so it serves any object, also an unpickled one."""
