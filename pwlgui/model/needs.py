"""What a method, an analysis or an export needs of a network.

Each lists its needs once. It refuses a network by them, and the window greys it out by the same.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import in_use
from pwlgui.model.network import Network
from pwlgui.model.text import tr


class Obstacle(NamedTuple):
    """Why something does not apply: in a few words beside its name, and in full."""

    brief: str
    sentence: str


Need: TypeAlias = Callable[[Network], Obstacle | None]
Needs: TypeAlias = tuple[Need, ...]


def obstacle(network: Network, needs: Needs) -> Obstacle | None:
    return next(filter(None, (need(network) for need in needs)), None)


def require(network: Network, needs: Needs) -> None:
    if found := obstacle(network, needs):
        raise InputError(found.sentence)


def plain_expansion(network: Network) -> Obstacle | None:
    """The paper's methods, and all that reads a residual graph, work on a plain network."""
    for table in (network.nodes, network.arcs):
        for field in table.FIELDS:
            if not field.expands and in_use(field, table).any():
                title = tr(field.title)
                sentence = tr("This is not available for a network that uses “{title}”.")
                return Obstacle(tr("not with “{title}”", title=title), sentence.format(title=title))
    return None
