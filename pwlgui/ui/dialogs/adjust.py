"""Scale or shift many numbers at once, or change a scenario's rule that does so."""

from dataclasses import replace
from fractions import Fraction

from PySide6.QtWidgets import QWidget

from pwlgui.analysis.edit_words import rule_words
from pwlgui.editor import rules
from pwlgui.editor.session import Session
from pwlgui.model.errors import InputError
from pwlgui.model.scenarios.adjusted_network import having, reached
from pwlgui.model.scenarios.adjustment import QUANTITIES, Adjustment
from pwlgui.model.scenarios.overlay import find
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import exact, parse_typed, to_text
from pwlgui.ui.widgets.controls import choice, label, sentence
from pwlgui.ui.widgets.field import Form
from pwlgui.ui.widgets.form import FormDialog, line_edit


class _HowMuchDialog(FormDialog):
    def __init__(self, parent: QWidget, title: str, session: Session) -> None:
        super().__init__(parent, title)
        self.session, self.document = session, session.document
        ways = {"percent": tr("Change by a percentage"), "times": tr("Multiply"), "plus": tr("Add")}
        self.way = choice(tr("How"), ways, lambda _: None)
        self.value = line_edit(tr("By"), "10")

    def by_typed_amount(self, adjustment: Adjustment) -> Adjustment:
        way, text = self.way.currentData(), self.value.text().strip()
        if text.endswith(("%", "％")):
            way, text = "percent" if way == "plus" else way, text[:-1]
            value = parse_typed(text)
            value = exact(Fraction(value, 100)) if way == "times" else value
        else:
            value = parse_typed(text)
        factor = {"percent": exact(1 + Fraction(value, 100)), "times": value}.get(way, 1)
        return replace(adjustment, factor=factor, shift=value if way == "plus" else 0)


class AdjustDialog(_HowMuchDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("Scale or Shift"), session)
        network, selection = self.document.whole, self.document.selection
        offered = {
            key: sentence(tr(what.plural))
            for key, what in QUANTITIES.items()
            if having(network, what).any()
        }
        self.quantity = choice(tr("What"), offered, lambda _: self._show_reach())
        self.reach = label(tone="muted")
        self.fill(Form(self.quantity, self.way, self.value), self.reach)
        only_nodes = selection.nodes and not selection.arcs
        fitting = (key for key in offered if not only_nodes or QUANTITIES[key].table == "nodes")
        if key := next(filter(self._would_change, fitting), None):
            self.quantity.setCurrentIndex(self.quantity.findData(key))
        self._show_reach()
        self.value.setFocus()

    def _scope(self, key: str) -> Adjustment:
        """The selected items of the right kind, or else all."""
        selected = getattr(self.document.selection, QUANTITIES[key].table)
        return Adjustment(key, ids=selected or None)

    def _would_change(self, key: str) -> bool:
        network = self.document.whole
        rows = reached(network, self._scope(key))
        if key not in ("capacity", "cost"):
            return bool(rows.size)
        curves = network.arcs.curves.take(rows)
        return bool((~curves.unlimited if key == "capacity" else curves.slopes.units).any())

    def _reached(self, key: str) -> frozenset[str]:
        network = self.document.whole
        ids = getattr(network, QUANTITIES[key].table).ids
        return frozenset(ids.take(reached(network, self._scope(key))))

    def _show_reach(self) -> None:
        if (key := self.quantity.currentData()) is None:
            self.reach.setText(tr("This network has no numbers to change yet."))
            return
        ids, scope = self._reached(key), self._scope(key)
        typed = ids & rules.typed_ids(self.document.state, scope.what)
        count, kept = f"{len(ids):,}", f"{len(typed):,}"
        if scope.ids:
            lines = [tr("Applies to {count} of the selected items.", count=count)]
        elif typed:
            text = tr(
                "Applies to {count} of {total}. Those typed in this scenario ({kept}) change only "
                "if you select them."
            )
            lines = [text.format(count=f"{len(ids - typed):,}", total=count, kept=kept)]
        elif len(ids) == 1:
            lines = [tr("Applies to the only {number}.", number=tr(scope.what.singular))]
        else:
            numbers = tr(scope.what.plural)
            lines = [tr("Applies to all {count} {numbers}.", count=count, numbers=numbers)]
        if self.document.whole.periods:
            lines.append(tr("Applies to every period."))
        if self.document.scenario is not None and ids - typed:
            lines.append(
                tr("The scenario saves this as a rule, so it still applies when the base changes.")
            )
        self.reach.setText("\n".join(lines))

    def apply(self) -> None:
        key, session = self.quantity.currentData(), self.session
        if key is None or not (ids := self._reached(key)):
            raise InputError(tr("there are no numbers of this kind to change"))
        adjustment = self.by_typed_amount(self._scope(key))
        untyped = ids - rules.typed_ids(self.document.state, adjustment.what)
        if adjustment.ids:
            adjustment = replace(adjustment, ids=ids)
        elif not untyped:
            raise InputError(tr("these numbers were typed in this scenario: select them first"))
        if (adjustment.factor, adjustment.shift) == (1, 0):
            return

        def say_where_it_went() -> None:
            if session.document.scenario is not None and untyped:
                words = rule_words(session.document.base, _rules(session)[-1])
                session.said.emit(tr("Saved as a rule: {rule}. See Scenario ▸ Edits.", rule=words))

        rules.adjust(session, adjustment, say_where_it_went)


class RuleDialog(_HowMuchDialog):
    def __init__(self, parent: QWidget, session: Session, index: int) -> None:
        super().__init__(parent, tr("Change Rule"), session)
        self._index, self._rule = index, _rules(session)[index]
        rule = self._rule
        heading = label(sentence(rule_words(self.document.base, rule)), "strong")
        self.fill(heading, Form(self.way, self.value))
        self.way.setCurrentIndex(self.way.findData("plus" if rule.shift else "percent"))
        self.value.setText(to_text(rule.shift or exact((rule.factor - 1) * 100)))
        self._shown = self.way.currentData(), self.value.text()
        self.value.selectAll()
        self.value.setFocus()

    def apply(self) -> None:
        if (self.way.currentData(), self.value.text()) != self._shown:
            rules.change_rule(self.session, self._index, self.by_typed_amount(self._rule))


def _rules(session: Session) -> tuple[Adjustment, ...]:
    return find(session.document.base, session.document.scenario or "").rules
