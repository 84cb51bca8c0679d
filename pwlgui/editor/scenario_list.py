"""Creating, switching, renaming and deleting scenarios, each as an undo step."""

from collections.abc import Callable
from dataclasses import replace

from pwlgui.editor.document import Document
from pwlgui.editor.edits.naming import checked_name, unused
from pwlgui.model.scenario import Scenario
from pwlgui.model.scenarios import find
from pwlgui.model.text import tr


def _taken(document: Document) -> Callable[[str], bool]:
    return {tr("Base"), *(scenario.name for scenario in document.base.scenarios)}.__contains__


def suggested_name(document: Document, like: str | None = None) -> str:
    return unused(like or tr("Scenario"), _taken(document))


def create(document: Document, name: str, like: str | None = None) -> None:
    """A scenario that starts equal to the base, or to the scenario `like`."""
    name, base = checked_name(name.strip(), _taken(document)), document.base
    scenario = Scenario(name) if like is None else replace(find(base, like), name=name)
    text = tr("New Scenario") if like is None else tr("Duplicate Scenario")
    document.edit_base(text, replace(base, scenarios=(*base.scenarios, scenario)), name)


def switch(document: Document, name: str | None) -> None:
    document.edit_base(tr("Switch Scenario"), document.base, name)


def rename(document: Document, name: str) -> None:
    old, base = document.scenario, document.base
    if (name := name.strip()) != old:
        checked_name(name, _taken(document))
        scenarios = tuple(replace(s, name=name) if s.name == old else s for s in base.scenarios)
        document.edit_base(tr("Rename Scenario"), replace(base, scenarios=scenarios), name)


def delete(document: Document) -> None:
    kept = tuple(each for each in document.base.scenarios if each.name != document.scenario)
    document.edit_base(tr("Delete Scenario"), replace(document.base, scenarios=kept), None)
