"""What a method, an analysis or an export needs of a network.

Each lists its needs once. It refuses a network by them, and the window greys it out by the same.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from pwlgui.model.errors import InputError
from pwlgui.model.fields import Field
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
    return _not_with(network.beyond)


def no_gains(network: Network) -> Obstacle | None:
    """For what works on a plain network once the choices are held."""
    return _not_with([field for field in network.beyond if field.beyond == "gain"])


def _not_with(fields: Sequence[Field]) -> Obstacle | None:
    if not fields:
        return None
    title = tr(fields[0].title)
    sentence = tr("This is not available for a network that uses “{title}”.", title=title)
    return Obstacle(tr("not with “{title}”", title=title), sentence)
