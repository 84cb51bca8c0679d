"""Light and dark colours, for the widgets and the drawing alike."""

from collections.abc import Mapping
from typing import TypeAlias

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from pwlgui.drawing.appearance import FULLNESS_COLOURS
from pwlgui.resource_files import RESOURCES

Theme: TypeAlias = Mapping[str, QColor]

_COLOURS = {
    "canvas": ("#ffffff", "#171b21"),
    "window": ("#f3f5f8", "#22272f"),
    "field": ("#ffffff", "#171b21"),
    "button": ("#fbfcfd", "#2e353f"),
    "line": ("#d3d9e0", "#3d4551"),
    "outline": ("#aab3be", "#6f7b8a"),
    "ink": ("#1c2530", "#e7ebf0"),
    "muted": ("#5c6875", "#a2adba"),
    "disabled": ("#9aa4af", "#69737f"),
    "accent": ("#1f62d0", "#6ea8ff"),
    "accent_wash": ("#dde9fc", "#27405f"),
    "selection": ("#ffd45c", "#8f7420"),
    "good": ("#0b7350", "#5fd3a6"),
    "bad": ("#b3261e", "#ff8f86"),
    "bad_wash": ("#fdeceb", "#47262a"),
    "note": ("#fff7d1", "#403a22"),
    "scenario": ("#7a3db8", "#c9a2f5"),
    "node": ("#ffffff", "#2a313b"),
    "source": ("#0b7a58", "#52c9a0"),
    "source_wash": ("#d9f3e8", "#173f34"),
    "sink": ("#9a5b00", "#f0b453"),
    "sink_wash": ("#ffeccb", "#47351a"),
    "arc": ("#667382", "#97a3b2"),
    "idle": (FULLNESS_COLOURS["idle"], "#48515d"),
    "level1": (FULLNESS_COLOURS["level1"], "#35699a"),
    "level2": (FULLNESS_COLOURS["level2"], "#478fcc"),
    "level3": (FULLNESS_COLOURS["level3"], "#7cbdf0"),
    "level4": (FULLNESS_COLOURS["level4"], "#c4e4ff"),
    "full": (FULLNESS_COLOURS["full"], "#ff9147"),
    "unlimited": (FULLNESS_COLOURS["unlimited"], "#35c49c"),
    "tier2": (FULLNESS_COLOURS["tier2"], "#a48cf5"),
    "tier3": (FULLNESS_COLOURS["tier3"], "#f571bd"),
    "tier4": (FULLNESS_COLOURS["tier4"], "#ffd9ee"),
    "gain": ("#0068ad", "#62b8f5"),
    "loss": ("#c94f00", "#ff9147"),
}
LIGHT: Theme = {name: QColor(pair[0]) for name, pair in _COLOURS.items()}
DARK: Theme = {name: QColor(pair[1]) for name, pair in _COLOURS.items()}

_STYLE = """
QToolBar {{ border: 0; border-bottom: 1px solid {line}; background: {window};
    padding: 4px 6px; spacing: 3px; }}
QToolBar::separator {{ background: {line}; width: 1px; margin: 5px 6px; }}
QToolBar QToolButton {{ border: 0; border-radius: 5px; padding: 5px 7px; }}
QToolBar QToolButton:hover {{ background: {line}; }}
QToolBar QToolButton:checked {{ background: {accent_wash}; }}
QToolBar QToolButton[popupMode="2"] {{ padding-right: 16px; }}
QToolBar QToolButton::menu-indicator {{ subcontrol-position: right center; right: 3px; }}
QToolBar QToolButton#solve {{ background: {accent}; color: {canvas}; font-weight: bold;
    padding: 5px 12px; }}
QToolBar QToolButton#solve:disabled {{ background: {disabled}; }}
QToolBar QToolButton[scenario="true"] {{ background: {scenario}; color: {canvas};
    font-weight: bold; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QCheckBox::indicator, QRadioButton::indicator {{ width: 12px; height: 12px;
    border: 1px solid {disabled}; background: {field}; }}
QRadioButton::indicator {{ border-radius: 7px; }}
QCheckBox::indicator:checked {{ image: url("{icons}/tick.svg"); }}
QCheckBox::indicator:indeterminate {{ background: {disabled}; }}
QRadioButton::indicator:checked {{ background: qradialgradient(cx: 0.5, cy: 0.5, fx: 0.5, fy: 0.5,
    radius: 0.5, stop: 0.55 {accent}, stop: 0.7 {field}); }}
QCheckBox::indicator:focus, QRadioButton::indicator:focus {{ border-color: {accent}; }}
QStatusBar {{ border-top: 1px solid {line}; }}
QStatusBar::item {{ border: 0; }}
QMainWindow::separator {{ background: {line}; width: 1px; height: 1px; }}
QLabel[tone="heading"] {{ font-weight: bold; font-size: {heading}pt; }}
QLabel[tone="strong"] {{ font-weight: bold; }}
QLabel[tone="muted"] {{ color: {muted}; }}
QLabel[tone="good"] {{ color: {good}; font-weight: bold; }}
QLabel[tone="bad"] {{ color: {bad}; font-weight: bold; }}
QLabel[tone="problem"] {{ color: {bad}; background: {bad_wash}; border-radius: 4px;
    padding: 4px 6px; }}
QLabel[tone="doubt"] {{ background: {sink_wash}; border-radius: 4px; padding: 4px 6px; }}
QLabel[tone="card"], QFrame#card {{ background: {field}; border: 1px solid {line};
    border-radius: 5px; }}
QLabel[tone="card"] {{ padding: 6px; }}
QToolButton[tone="link"], QToolButton[tone="section"] {{ border: 1px solid transparent;
    border-radius: 4px; padding: 2px 0; }}
QToolButton[tone="link"] {{ color: {accent}; }}
QToolButton[tone="section"] {{ font-weight: bold; }}
QToolButton[tone="link"]:hover, QToolButton[tone="section"]:hover {{ background: {accent_wash}; }}
QToolButton[tone="link"]:focus, QToolButton[tone="section"]:focus {{ border-color: {accent}; }}
QLineEdit[tone="heading"] {{ font-weight: bold; font-size: {heading}pt; background: transparent;
    border: 1px solid transparent; border-radius: 3px; padding: 0; }}
QLineEdit[tone="plain"] {{ background: transparent; border: 1px solid transparent; }}
QLineEdit[tone="heading"]:hover {{ background: {field}; border-color: {outline}; }}
QLineEdit[tone="heading"]:focus {{ background: {field}; border-color: {accent}; }}
QToolButton[tone="page"] {{ border: 1px solid transparent; border-radius: 4px; padding: 2px 6px; }}
QToolButton[tone="page"]:hover {{ background: {line}; }}
QToolButton[tone="page"]:checked {{ background: {accent_wash}; }}
QToolButton[tone="page"]:focus {{ border-color: {accent}; }}
QFrame#pages {{ border-top: 1px solid {line}; }}
QTabBar#groups::tab {{ border: 0; border-bottom: 2px solid transparent; padding: 6px 12px;
    font-weight: bold; color: {muted}; }}
QTabBar#groups::tab:hover {{ color: {ink}; }}
QTabBar#groups::tab:selected {{ color: {accent}; border-color: {accent}; }}
QTabBar#groups::tab:disabled {{ color: {disabled}; }}
QLineEdit[invalid="true"], QLineEdit[invalid="true"]:focus {{
    border: 2px solid {bad}; border-radius: 3px; }}
QTableView {{ selection-background-color: {accent_wash}; selection-color: {ink}; }}
QTableView::item, QHeaderView::section {{ padding-left: 5px; padding-right: 5px; }}
QTableView#matrix::item {{ padding: 0; }}
QTableView[invalid="true"] {{ selection-background-color: {bad_wash}; selection-color: {bad}; }}
QFrame#problem {{ background: {bad_wash}; border-top: 1px solid {line}; }}
QFrame#timeline, QFrame#history {{ border-top: 1px solid {line}; }}
QFrame#scope {{ background: {accent_wash}; border-bottom: 1px solid {line}; }}
QFrame#notice {{ background: {accent_wash}; border-top: 1px solid {line}; }}
"""
# Qt outlines fields and menus in a darker shade of the window, which a dark one hides.
_DARK_FIELDS = """
QLineEdit, QPlainTextEdit, QAbstractSpinBox {{ border: 1px solid {outline}; border-radius: 3px;
    background: {field}; padding: 2px 1px; }}
QLineEdit:focus, QPlainTextEdit:focus, QAbstractSpinBox:focus {{ border-color: {accent}; }}
QLineEdit:disabled, QAbstractSpinBox:disabled {{ border-color: {line}; background: {window}; }}
QAbstractSpinBox QLineEdit, QComboBox QLineEdit {{ border: 0; padding: 0; }}
QAbstractSpinBox::up-button, QAbstractSpinBox::down-button {{ border: 0; }}
QAbstractSpinBox::up-arrow {{ image: url("{icons}/step-up.svg"); }}
QAbstractSpinBox::down-arrow {{ image: url("{icons}/step-down.svg"); }}
QAbstractItemView QLineEdit {{ padding: 0; }}
QTableView, QListWidget {{ border: 1px solid {line}; }}
QTableView {{ gridline-color: {line}; }}
QMenu {{ background: {window}; border: 1px solid {outline}; }}
QMenu::item {{ padding: 4px 22px 4px 12px; background: transparent; }}
QMenu::separator {{ height: 1px; background: {line}; margin: 2px 6px; }}
QMenu::item:selected {{ background: {accent}; color: {canvas}; }}
QMenu::item:disabled {{ color: {disabled}; }}
QMenu::indicator {{ width: 11px; height: 11px; left: 6px; }}
QMenu::indicator:non-exclusive {{ border: 1px solid {outline}; background: {field}; }}
QMenu::indicator:exclusive:checked {{ background: qradialgradient(cx: 0.5, cy: 0.5, fx: 0.5,
    fy: 0.5, radius: 0.5, stop: 0.6 {ink}, stop: 0.8 transparent); }}
QMenu::indicator:non-exclusive:checked {{ image: url("{icons}/tick.svg"); }}
QTabBar::tab:selected {{ color: {accent}; }}
"""


def current() -> Theme:
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def choice() -> str:
    """`system`, `light` or `dark`."""
    return str(QSettings().value("theme", "system"))


def choose(name: str) -> None:
    QSettings().setValue("theme", name)
    apply()


def apply() -> None:
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    theme = DARK if {"light": False, "dark": True}.get(choice(), system_is_dark) else LIGHT
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    names = {name: colour.name() for name, colour in theme.items()}
    names["icons"] = (RESOURCES / "icons").as_posix()
    template = _STYLE + (_DARK_FIELDS if theme is DARK else "")
    style = template.format(heading=round(application.font().pointSizeF() * 1.25), **names)
    if style != application.styleSheet():
        # A style sheet pins each widget's palette, so it comes off while the palette changes.
        application.setStyleSheet("")
        application.setPalette(_palette(theme))
        application.setStyleSheet(style)


def _palette(theme: Theme) -> QPalette:
    palette, role = QPalette(theme["button"], theme["window"]), QPalette.ColorRole
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for roles, name in (
        (texts, "ink"),
        ((role.Base, role.ToolTipBase), "field"),
        ((role.AlternateBase,), "window"),
        ((role.Highlight, role.Link, role.Accent), "accent"),
        ((role.HighlightedText,), "canvas"),
        ((role.PlaceholderText,), "disabled"),
    ):
        for each in roles:
            palette.setColor(each, theme[name])
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, theme["disabled"])
    return palette


def wash(colour: QColor, alpha: int = 85) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), alpha)
