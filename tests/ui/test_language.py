import re
from string import Formatter

import pytest
from PySide6.QtCore import QLocale, QTranslator
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QGraphicsScene, QTabBar, QTableView, QWidget

from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.ui import language
from tests import translations
from tests.driver import cells, diamond
from tests.ui.tour import tour

# Names of keys, formats and languages, and what the tour typed, are the same in any language.
NOT_ENGLISH = re.compile(
    r"pwlgui|English|Ctrl|Shift|Alt|Tab|Esc|Del|Return|Pg\w+|Left|Right|Down|\.[\w.]+|"
    r"GraphML|Graphviz|Excel|[A-Z]{3,}|cost"
)


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


@pytest.mark.parametrize("catalogue", translations.CATALOGUES, ids=lambda path: path.name)
def test_every_sentence_is_translated_and_compiled(qapp, catalogue):
    known, compiled = translations.read(catalogue), QTranslator()
    assert known.keys() == translations.sentences(), "run: python -m tests.translations"
    assert compiled.load(str(catalogue.with_suffix(".qm")))
    for source, text in known.items():
        assert text, source
        assert fields(text) == fields(source), source
        assert compiled.translate(language.CONTEXT, source) == text


def shown_texts(user):
    for widget in filter(QWidget.isVisible, user.window.findChildren(QWidget)):
        for name in ("text", "toolTip", "accessibleName", "placeholderText", "windowTitle"):
            yield widget.property(name)
        if isinstance(widget, QComboBox):
            yield from map(widget.itemText, range(widget.count()))
        elif isinstance(widget, QTabBar):
            yield from map(widget.tabText, range(widget.count()))
        elif isinstance(widget, QTableView):
            yield from (cell for row in cells(widget) for cell in row)
    for action in user.window.findChildren(QAction):
        if not isinstance(action.parent(), QGraphicsScene):  # pyqtgraph's menu, which is off.
            yield action.text()
    look = user.canvas.scene.look
    yield from (*look.key, *(stroke.meaning for stroke in look.strokes))


def test_no_english_is_left_in_the_chinese_window(user):
    user.command("language-zh_CN")
    english = set()
    for _ in tour(user):
        texts = (text for text in shown_texts(user) if isinstance(text, str))
        english |= {text for text in texts if re.search("[A-Za-z]{3}", NOT_ENGLISH.sub("", text))}
    assert english == set()


def test_changing_the_language_keeps_the_work_and_its_history(user):
    user.open(diamond())
    user.keys("F5", "Ctrl+J")
    user.command("language-zh_CN")
    user.activate()
    assert user.status() == "最优 | 总费用 51"
    methods = user.window.toolbar.method
    assert [methods.itemText(k)[:3] for k in (1, 2)] == ["最小费", "负回路"]
    user.keys("Ctrl+Z")
    assert user.network == diamond()


def test_a_chinese_system_gets_chinese(user, monkeypatch):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale("zh_CN"))
    language.apply()
    assert "增量图" in tr("Residual graph G(f)")


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("scenario “Shut”: only one is closed", "Scenario “Shut”: only one is closed."),
        ("arc s → t: type a number", "Arc s → t: type a number."),
        ("s → t: type a number", "s → t: type a number."),
        ("my plan.xlsx: the workbook is empty", "my plan.xlsx: the workbook is empty."),
        ("plan.xlsx is read-only", "plan.xlsx is read-only."),
        ("Is the spelling the same?", "Is the spelling the same?"),
    ],
)
def test_dialogs_and_the_status_bar_give_sentences_and_leave_names_alone(user, message, shown):
    user.window.session.said.emit(message)
    assert user.window.statusBar().message.full_text == shown
    user.window.report(InputError(message))
    assert user.dialog.text() == shown
    user.push("OK")
