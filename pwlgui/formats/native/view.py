"""The `view` and the `baseline` of a file: how its network was last looked at.

Neither is part of the problem, so neither has a say in the file's version. A baseline is a whole
network file of its own, with its answer, and stays true whatever happens to the network around it.
"""

import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import fields as dataclass_fields
from typing import Any

from pwlgui.formats.exchange import Export, Opened, View
from pwlgui.formats.native.json_writer import Verbatim, dumps
from pwlgui.formats.native.values import Fields
from pwlgui.formats.native.versions import FORMAT
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr

_DEFAULTS = {each.name: each.default for each in dataclass_fields(View) if each.name != "baseline"}


class ObjectWithText(dict[str, Any]):
    """A JSON object that remembers how it was written."""

    text = ""


def take_texts(fields: Fields) -> dict[str, str]:
    """The two values as JSON text, unless another program has used the key for something else."""
    texts, view, baseline = {}, fields.rest.get("view"), fields.rest.get("baseline")
    if isinstance(view, dict) and view and all(map(_is_choice, view.items())):
        texts["view"] = dumps(fields.rest.pop("view"))
    if isinstance(baseline, ObjectWithText) and baseline.get("format") == FORMAT:
        texts["baseline"] = fields.rest.pop("baseline").text
    return texts


def _is_choice(pair: tuple[str, object]) -> bool:
    key, value = pair
    return key in _DEFAULTS and isinstance(value, bool if _DEFAULTS[key] is False else str)


def view_of(texts: dict[str, str], read: Callable[[str], Opened], notes: list[str]) -> View:
    baseline = None
    if "baseline" in texts:
        with suppress(InputError):
            baseline = read(texts["baseline"]).solution
        if baseline is None or not baseline.has_plan:
            baseline = None
            notes.append(tr("The saved baseline is damaged, so it is not shown."))
    return View(**json.loads(texts.get("view", "{}")), baseline=baseline)


def has_room_for(network: Network, baseline: Solution) -> bool:
    """Whether a file with both would stay well within the limits on reading."""
    both = network, baseline.network
    arcs = sum(len(each.arcs) * each.period_count for each in both)
    segments = sum(len(each.arcs.curves.slopes) for each in both)
    return arcs <= limits.ARCS // 2 and segments <= limits.SEGMENTS // 2


def view_members(export: Export, write: Callable[[Export], Iterator[str]]) -> dict[str, Any]:
    if (view := export.view) is None:
        return {key: Verbatim(text) for key, text in export.base.details.view_texts.items()}
    chosen = {key: getattr(view, key) for key in _DEFAULTS if getattr(view, key) != _DEFAULTS[key]}
    members: dict[str, Any] = {"view": chosen} if chosen else {}
    if view.baseline is not None and has_room_for(export.base, view.baseline):
        pinned = view.baseline.network
        bare = Network(pinned.nodes, pinned.arcs, pinned.balance, periods=pinned.periods)
        members["baseline"] = write(Export(bare, view.baseline))
    return members
