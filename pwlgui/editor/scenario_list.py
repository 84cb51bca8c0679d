"""Creating, renaming and deleting scenarios, each as an undo step, and switching among them."""

from collections.abc import Callable
from dataclasses import replace

from pwlgui.editor import rules
from pwlgui.editor.document import Document
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edits.naming import checked_name, unused
from pwlgui.editor.session import Session
from pwlgui.model.scenarios.overlay import find
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.text import tr


def _taken(document: Document) -> Callable[[str], bool]:
    return {tr("Base"), *(scenario.name for scenario in document.base.scenarios)}.__contains__


def suggested_name(document: Document, like: str | None = None) -> str:
    return unused(like or tr("Scenario"), _taken(document))


def create(document: Document, name: str, duplicate: bool = False) -> None:
    """A scenario that starts equal to the base, or to the one shown."""
    like = document.scenario if duplicate else None
    name, base = checked_name(name.strip(), _taken(document)), document.base
    scenario = Scenario(name) if like is None else replace(find(base, like), name=name)
    text = tr("New Scenario") if like is None else tr("Duplicate Scenario")
    shown = replace(base, scenarios=()) if like is None else document.whole
    document.push(
        text, DocumentState(replace(base, scenarios=(*base.scenarios, scenario)), name, shown)
    )


def switch(session: Session, name: str | None) -> None:
    document = session.document
    document.abandon()
    base, revision = document.base, document.revision

    def done(state: DocumentState) -> None:
        if document.revision == revision:
            document.look_at(state)
        elif name in (None, *(each.name for each in document.base.scenarios)):
            switch(session, name)

    scenario = Scenario("") if name is None else find(base, name)
    count = sum(
        map(len, (scenario.nodes, scenario.arcs, scenario.added_nodes, scenario.added_arcs))
    )
    count += rules.size(document.state) * len(scenario.rules)
    session.jobs.run(
        tr("Switch Scenario"), count, lambda _: DocumentState.of(base, name), done, key=switch
    )


def rename(document: Document, name: str) -> None:
    old, base = document.scenario, document.base
    if (name := name.strip()) != old:
        checked_name(name, _taken(document))
        scenarios = tuple(replace(s, name=name) if s.name == old else s for s in base.scenarios)
        document.push(
            tr("Rename Scenario"),
            DocumentState(replace(base, scenarios=scenarios), name, document.whole),
        )


def delete(document: Document) -> None:
    kept = tuple(each for each in document.base.scenarios if each.name != document.scenario)
    document.push(tr("Delete Scenario"), DocumentState.of(replace(document.base, scenarios=kept)))
