"""Scale or Shift as an undo step, and changes to the list of the shown scenario's edits."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.session import Session
from pwlgui.model.errors import InputError
from pwlgui.model.scenarios import rule_effects
from pwlgui.model.scenarios.adjusted_network import adjusted
from pwlgui.model.scenarios.adjustment import Adjustment, Quantity
from pwlgui.model.scenarios.edit_list import ScenarioEdit, without_edits
from pwlgui.model.scenarios.overlay import find, ruled
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.scenarios.upkeep import with_fitting_overrides
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

Refused = Callable[[InputError], object] | None


def size(state: DocumentState) -> int:
    """About how many numbers a rule may have to go through."""
    items = (len(each.nodes) + len(each.arcs) for each in (state.base, state.whole))
    return max(items) * state.base.period_count


def typed_ids(state: DocumentState, what: Quantity) -> frozenset[str]:
    """The items for which the shown scenario has that number of its own. No rule reaches them."""
    if state.scenario is None:
        return frozenset()
    return rule_effects.typed_ids(state.base, _shown(state), what)


def adjust(session: Session, adjustment: Adjustment, then: Callable[[], object]) -> None:
    """In the base the numbers change. A scenario keeps a rule, which then follows the base."""

    def change(state: DocumentState, watch: Watch) -> DocumentState:
        if state.scenario is None:
            return state.edited(adjusted(state.whole, adjustment, watch))
        rule = adjustment
        if adjustment.ids and (typed := adjustment.ids & typed_ids(state, adjustment.what)):
            # These were picked one by one, so the user does mean their numbers to change.
            state = state.edited(adjusted(state.whole, replace(adjustment, ids=typed), watch))
            rule = replace(adjustment, ids=adjustment.ids - typed)
        if rule.ids is not None and not rule.ids:
            return state
        return _with_rule(state, len(_shown(state).rules), rule, watch)

    _advance(session, tr("Scale or Shift"), change, then)


def change_rule(session: Session, index: int, rule: Adjustment) -> None:
    _advance(session, tr("Change Rule"), lambda state, watch: _with_rule(state, index, rule, watch))


def remove_edits(session: Session, edits: Sequence[ScenarioEdit], refused: Refused) -> None:
    def change(state: DocumentState, watch: Watch) -> DocumentState:
        return _with_scenario(state, without_edits(state.base, _shown(state), edits), watch)

    _advance(session, tr("Remove from Scenario"), change, refused=refused)


def _advance(
    session: Session,
    text: str,
    change: Callable[[DocumentState, Watch], DocumentState],
    then: Callable[[], object] = lambda: None,
    refused: Refused = None,
) -> None:
    session.advance(text, size(session.document.state), change, then, refused)


def _shown(state: DocumentState) -> Scenario:
    return find(state.base, state.scenario or "")


def _with_rule(state: DocumentState, index: int, rule: Adjustment, watch: Watch) -> DocumentState:
    """With the rule at that place in the list. One that some item cannot follow is refused."""
    scenario = _shown(state)
    earlier, later = scenario.rules[:index], scenario.rules[index + 1 :]
    adjusted(ruled(state.base, earlier, watch), rule, watch)
    return _with_scenario(state, replace(scenario, rules=(*earlier, rule, *later)), watch)


def _with_scenario(state: DocumentState, scenario: Scenario, watch: Watch) -> DocumentState:
    old = _shown(state)
    if scenario.rules != old.rules:
        scenario = with_fitting_overrides(scenario, state.base, old.rules, watch)
    scenarios = tuple(scenario if each is old else each for each in state.base.scenarios)
    return DocumentState.of(replace(state.base, scenarios=scenarios), scenario.name)
