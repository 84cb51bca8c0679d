"""The side panel's way to whatever an item does not have yet."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QMenu, QToolButton, QWidget

from pwlgui.model.fields import ItemKind
from pwlgui.model.text import tr
from pwlgui.ui.widgets.controls import flat_button, literal
from pwlgui.ui.widgets.field import finish_typing

_LINE_LETTERS = 42
"""What the narrowest panel has room for beside its scroll bar."""


class Offer(NamedTuple):
    key: str
    title: str
    meaning: str
    take: Callable[[], object]
    usual_for: Collection[ItemKind] = ()
    submenu: str = ""


class AddControl(QWidget):
    """What is usual for the selected kind of item has a link. The Add menu lists everything."""

    taken = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.offered: dict[str, Offer] = {}
        self.links: dict[str, QToolButton] = {}
        self._linked: list[str] = []
        self._grid = QGridLayout(self)
        self._grid.setVerticalSpacing(0)
        self._grid.setHorizontalSpacing(2)
        self.more = flat_button(tr("Add") + " ▾", "link", self._open_menu)
        self.more.setToolTip(tr("Everything that can be added here"))
        self._menu = QMenu(self, toolTipsVisible=True)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(2, 1)
        self._grid.addWidget(self.more, 0, 2, Qt.AlignmentFlag.AlignRight)

    def show_offers(self, offers: Sequence[Offer], kinds: Collection[ItemKind]) -> None:
        self.offered = {offer.key: offer for offer in offers}
        linked = [offer.key for offer in offers if set(offer.usual_for) & set(kinds)]
        if linked != self._linked:
            for link in self.links.values():
                self._grid.removeWidget(link)
                link.hide()
            for place, key in enumerate(linked):
                link = self._link(self.offered[key])
                self._grid.addWidget(link, *divmod(place, 2), Qt.AlignmentFlag.AlignLeft)
                link.show()
            # Beside two columns of long links, it would widen the panel.
            width = sum(
                each.sizeHint().width()
                for each in (self.more, *map(self.links.get, linked))
                if each
            )
            fits = (
                len(linked) <= 2 and width <= _LINE_LETTERS * self.fontMetrics().averageCharWidth()
            )
            cell = (0, 2) if fits else divmod(len(linked), 2)
            self._grid.removeWidget(self.more)
            self._grid.addWidget(self.more, *cell, 1, 3 - cell[1], Qt.AlignmentFlag.AlignRight)
            self._linked = linked
        self.more.setVisible(len(linked) < len(offers))
        self.setVisible(bool(offers))

    def _link(self, offer: Offer) -> QToolButton:
        if offer.key not in self.links:
            link = flat_button(f"+ {literal(offer.title)}", "link", partial(self._take, offer.key))
            link.setToolTip(offer.meaning)
            self.links[offer.key] = link
        return self.links[offer.key]

    def _open_menu(self) -> None:
        finish_typing()
        self._menu.clear()
        for old in self._menu.findChildren(QMenu):
            old.deleteLater()
        menus = {"": self._menu}
        for offer in sorted(self.offered.values(), key=lambda offer: bool(offer.submenu)):
            if offer.submenu not in menus:
                menus[offer.submenu] = self._menu.addMenu(offer.submenu)
                menus[offer.submenu].setToolTipsVisible(True)
            action = menus[offer.submenu].addAction(literal(offer.title))
            action.setToolTip(offer.meaning)
            action.triggered.connect(partial(self._take, offer.key))
        corner = self.more.mapToGlobal(self.more.rect().bottomRight())
        corner.setX(corner.x() - self._menu.sizeHint().width())
        self._menu.popup(corner)

    def _take(self, key: str) -> None:
        finish_typing()
        if offer := self.offered.get(key):
            offer.take()
            self.taken.emit()
