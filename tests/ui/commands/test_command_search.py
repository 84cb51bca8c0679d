import sys

from PySide6.QtWidgets import QMenu

from pwlgui.ui import theme
from pwlgui.ui.actions import MENUS, commands_in, key_sequences
from pwlgui.ui.dialogs.periods import PeriodsDialog
from tests.driver import diamond


def search(user, words):
    user.keys("Ctrl+Shift+A")
    user.type(words)
    results = user.dialog.results
    items = map(results.topLevelItem, range(results.topLevelItemCount()))
    return [[item.text(column) for column in range(3)] for item in items]


def test_a_command_is_found_by_its_words_or_its_menu_and_run(user):
    assert search(user, "dark THEME") == [["Dark", "View ▸ Theme", ""]]
    user.keys("Return")
    assert user.dialog is None and theme.current() is theme.DARK
    user.open(diamond())
    assert search(user, "solve")[0] == ["Solve", "Solve", "F5"]
    user.keys("Return")
    assert user.answers.optimal
    assert [row[0] for row in search(user, "method")][:2] == ["Automatic ✓", "Least-cost paths"]
    user.keys("Down", "Return")
    assert user.answers.method == "path"


def test_a_found_command_opens_its_own_dialog(user):
    assert [row[0] for row in search(user, "period")] == ["Periods…"]
    user.keys("Return")
    assert isinstance(user.dialog, PeriodsDialog)


def test_what_cannot_run_says_so(user):
    user.open(before := diamond())
    for words, problem in (("reverse", "is not available yet"), ("zzz", "No command")):
        search(user, words)
        user.keys("Return")
        assert problem in user.dialog.problem.text()
        user.keys("Esc")
    assert user.network.arc("sa") == before.arc("sa")


def test_a_command_is_found_by_what_it_gives(user):
    for words, name in (("png", "Export…"), ("slides", "Step Through"), ("tutorial", "Manual")):
        assert [row[0] for row in search(user, words)] == [name]
        user.keys("Esc")


def test_no_match_is_said_while_typing(user):
    assert search(user, "darkz") == [] and user.dialog.problem.isVisible()
    user.keys("Backspace")
    assert not user.dialog.problem.isVisible()


def test_the_menus_stay_short(user):
    user.open(diamond())
    bar = user.window.menuBar()
    menus = [menu for menu in user.window.findChildren(QMenu) if menu.menuAction() in bar.actions()]
    counts = [
        sum(each.isVisible() and not each.isSeparator() for each in menu.actions())
        for menu in menus
    ]
    assert len(counts) == 8 and max(counts) <= 14 and sum(counts) <= 76


def test_no_shortcut_is_a_character_on_altgr_or_belongs_to_macos(qapp, monkeypatch):
    def all_keys():
        return {each.toString() for one in commands_in(MENUS) for each in key_sequences(one)}

    assert "Ctrl+M" in all_keys() and not [keys for keys in all_keys() if "Ctrl+Alt" in keys]
    monkeypatch.setattr(sys, "platform", "darwin")
    assert "F7" in all_keys() and not all_keys() & {"Ctrl+M", "Ctrl+H", "Ctrl+Space", "Ctrl+Tab"}
