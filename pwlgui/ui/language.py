"""The language of the interface: the system's, or the one chosen in the menu."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QSettings, QTranslator

from pwlgui.model.text import set_translator
from pwlgui.model.values.numbers import set_comma_groups
from pwlgui.resource_files import RESOURCES

LANGUAGES = {"en": "English", "zh_CN": "简体中文"}
"""Each in its own words, so that anyone can find theirs."""
CONTEXT = "pwlgui"


def choice() -> str:
    return str(QSettings().value("language", "system"))


def choose(code: str) -> None:
    QSettings().setValue("language", code)
    apply()


@cache
def _translators(code: str) -> list[QTranslator]:
    ours, qts = QTranslator(), QTranslator()
    ours.load(f"pwlgui_{code}", str(RESOURCES / "translations"))
    qts.load(f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return [each for each in (ours, qts) if not each.isEmpty()]


def apply() -> None:
    locale = QLocale()
    # The C locale stands for no choice, and says nothing of how its user writes numbers.
    set_comma_groups(locale.language() != QLocale.Language.C and locale.groupSeparator() == ",")
    code = choice()
    if code not in LANGUAGES:
        code = "zh_CN" if QLocale.system().language() == QLocale.Language.Chinese else "en"
    for each in LANGUAGES.keys() - {"en"}:
        change = (
            QCoreApplication.installTranslator
            if each == code
            else QCoreApplication.removeTranslator
        )
        for translator in _translators(each):
            change(translator)
    set_translator(str if code == "en" else lambda text: QCoreApplication.translate(CONTEXT, text))
