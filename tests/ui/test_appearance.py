"""Small things that are seen everywhere: numbers, the start page, menus and the manual's search."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu, QStyleOptionMenuItem, QStyleOptionViewItem

from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details
from pwlgui.model.values.numbers import parse
from pwlgui.ui import language, theme
from pwlgui.ui.dialogs.manual import TOPICS, Manual, _headings, search
from tests.driver import cells, diamond


def test_a_table_groups_and_aligns_its_numbers_and_copies_them_exactly(user):
    network = replace(diamond(), details=Details(cost_unit="£"))
    dear = Curve((7000,), (parse("1234.56789012345678"),))
    user.open(network.put(arcs=[replace(network.arc("sb"), curve=dear)]))
    user.keys("Ctrl+6")
    sheet = user.page.sheet
    assert cells(sheet)[1][3:5] == ["7,000", "≈£1,234.56789012"]
    assert sheet.cells.index(1, 4).data(Qt.ToolTipRole) == "1,234.56789012345678"
    option = QStyleOptionViewItem()
    sheet.itemDelegate().initStyleOption(option, sheet.cells.index(2, 4))
    assert option.text.startswith("£1.00" + "\u2007" * 6)
    user.push("Copy All")
    assert "\t7000\t1234.56789012345678\t" in QGuiApplication.clipboard().text()


@pytest.mark.parametrize(("region", "supply"), [("en_GB", 2500), ("de_DE", 7000)])
def test_a_field_is_grouped_at_rest_and_reads_a_comma_as_the_region_does(user, region, supply):
    QLocale.setDefault(QLocale(region))
    language.apply()
    user.open(diamond().put([replace(diamond().node("s"), supply=7000)]))
    user.click(user.node("s"))
    field = user.panel.roles.amount
    assert field.text() == "7,000"
    user.click((20, 10), widget=field)
    assert field.text() == "7000"
    user.fill(field, "2,500\t")
    assert user.network.node("s").supply == supply and field.text() == "2,500"
    assert ("ambiguous" in field.problem.text()) == (supply == 7000)


def test_the_start_page_opens_recent_files(user):
    assert user.window.welcome.recent == []
    user.open(diamond(), "R&D.pwl.json")
    user.open(diamond().without(["b"]), "later.pwl.json")
    user.keys("Ctrl+N")
    links = user.window.welcome.recent
    assert [link.text() for link in links] == ["later.pwl.json", "R&&D.pwl.json"]
    user.push(links[1])
    assert user.network == diamond()


def test_exclusive_choices_are_radio_items_and_switches_are_not(user):
    def is_radio(action):
        option = QStyleOptionMenuItem()
        QMenu().initStyleOption(option, action)
        return option.checkType == QStyleOptionMenuItem.CheckType.Exclusive

    actions = user.window.commands.by_key
    for key in ("theme-dark", "language-en", "method-path", "tool-arc", "label-none"):
        assert is_radio(actions[key])
    assert not is_radio(actions["live"]) and not is_radio(actions["prices"])
    user.command("method-path")
    user.command("method-path")
    assert [key for key in actions if "method-" in key and actions[key].isChecked()] == [
        "method-path"
    ]


def test_a_field_has_a_light_border_in_the_dark_theme(user):
    user.open(diamond())
    user.command("theme-dark")
    user.click(user.node("s"))
    picture = user.panel.roles.amount.grab().toImage()
    edge = picture.pixelColor(picture.width() // 2, 0)
    assert edge.lightness() > theme.DARK["window"].lightness() + 60


def test_a_menu_stands_out_from_the_canvas_in_the_dark_theme(user):
    user.command("theme-dark")
    user.keys("Alt+V")
    picture = QApplication.activePopupWidget().grab().toImage()
    user.keys("Esc", "Esc")
    edge = picture.pixelColor(picture.width() - 1, picture.height() // 2)
    assert edge.lightness() > theme.DARK["canvas"].lightness() + 60


def test_the_manual_is_searched(user):
    user.keys("F1")
    manual = user.window.findChild(Manual)
    user.wait_for(manual.isActiveWindow)
    QTest.keyClicks(manual.search, "LINEAR billion")
    assert manual.results.currentItem().text() == "Model and methods\n    Losses and gains"
    marked = {each.cursor.selectedText() for each in manual.reader.extraSelections()}
    assert marked == {"linear", "billion"} and manual.reader.verticalScrollBar().value() > 0
    QTest.keyClicks(manual.search, " xyzzy")
    assert "Nothing found" in manual.count.text()
    QTest.keyClick(manual.search, Qt.Key_Escape)
    assert manual.topics.isVisible() and not manual.reader.extraSelections()
    for index, page in enumerate(TOPICS):
        manual.topics.setCurrentRow(index)
        headings = [block.text() for block in _headings(manual.reader.document())]
        assert [each.heading for each in sorted(search([page], [""]))] == headings
