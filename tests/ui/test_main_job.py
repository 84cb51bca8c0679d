"""From an empty canvas to an exported answer."""

import csv
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage

import pwlgui
from pwlgui.model.curves.curve import Curve
from pwlgui.ui.files.examples import EXAMPLES
from pwlgui.ui.theme import LIGHT
from tests.driver import SHIFT


def used_arcs(user):
    return {arc for arc, flow in user.answers.optimal.flows.items() if flow}


def test_draw_type_solve_save_reopen_and_export(user):
    assert user.window.welcome.isVisible()
    user.double_click((120, 300))
    assert not user.window.welcome.isVisible()
    user.keys("F2")
    user.type("s\n9\n")
    user.drag(user.rim("s"), (300, 200), (400, 120))
    user.type("4\t1\t10\t3\n")
    user.drag(user.node("n2"), (600, 200), (700, 300), keys=SHIFT)
    user.type("6\t0,5\n")
    user.drag(user.rim("s"), (400, 320), user.node("n3"))
    user.type("inf\t5\n")
    user.drag(user.rim("n3"), (600, 400), (400, 520))
    user.click(user.node("n3"))
    user.type("-9\n")
    assert user.network.arc("a1").curve == Curve((4, 10), (1, 3))
    assert user.labels() == {
        "a1": "0–4 at 1 · 4–10 at 3",
        "a2": "0–6 at 0.5",
        "a3": "5 each",
        "a4": "1 each",
    }

    for method, name in (("path", "Least-cost paths"), ("cycle", "Negative cycles")):
        user.choose_by_mouse(user.window.toolbar.method, method)
        user.use_toolbar("solve")
        assert user.window.toolbar.method.currentText() == name
        assert user.status() == "Optimal | Total cost 28"
        assert user.window.status.effort.text().startswith(name)
        assert user.labels() == {"a1": "6 / 10", "a2": "6 / 6", "a3": "3"}
        user.click((30, 30))  # With a node selected, the arcs that do not meet it are dimmed.
        for arc, colour in (("a1", "level3"), ("a2", "full"), ("a3", "unlimited")):
            assert user.colour_at(user.arc(arc)) == LIGHT[colour]

    drawn = user.network
    user.click(user.arc("a3"))
    user.type("1\n")
    assert (user.status(), user.labels()) == ("Optimal | Total cost 9", {"a3": "9"})
    user.use_toolbar("undo")
    assert (user.network, user.labels()) == (drawn, {"a1": "6 / 10", "a2": "6 / 6", "a3": "3"})
    user.keys("Ctrl+S")
    user.name_file(user.folder / "drawn")
    assert not user.window.isWindowModified()
    user.keys("Ctrl+N")
    assert not len(user.network.nodes)
    user.keys("Ctrl+O")
    user.name_file(user.folder / "drawn.pwl.json")
    assert user.network == drawn
    assert user.status() == "Optimal | Total cost 28"

    with user.export(".csv").open(encoding="utf-8-sig") as file:
        assert [row["flow"] for row in csv.DictReader(file)] == ["6", "6", "3", "0"]
    texts = {text.strip() for text in ElementTree.parse(user.export(".svg")).getroot().itertext()}
    assert {"6 / 10", "full", "Total cost 28"} <= texts
    assert QImage(str(user.export(".png"))).width() > 1200
    assert pwlgui.load(user.export(".pwl.json")) == drawn


@pytest.mark.parametrize(
    ("name", "cost"),
    [("cases/ampl_transpl1.pwl.json", "199,100"), ("files/dimacs/glpk_sample.min", "213")],
)
def test_published_networks_solve_by_each_method_with_every_label_shown(user, corpus, name, cost):
    user.drop_files(corpus / name)
    xy = user.network.nodes.xy
    assert xy[user.network.sources, 0].max() < xy[user.network.sinks, 0].min()
    assert len(user.labels()) == len(user.network.arcs)
    for method in ("path", "cycle", "simplex"):
        user.choose(user.window.toolbar.method, method)
        user.keys("F5")
        assert user.status() == f"Optimal | Total cost {cost}"
        assert set(user.labels()) == used_arcs(user)
    assert pwlgui.solve(pwlgui.load(user.export(".xlsx"))).cost == int(cost.replace(",", ""))


def test_a_network_is_built_and_solved_by_keyboard_alone(user):
    for name, amount in (("s", "5"), ("t", "-5")):
        user.keys("Ctrl+J", "F2")
        user.type(f"{name}\n{amount}\n")
    user.keys("Ctrl+K")
    user.type("s\tt\n")
    user.keys("Return")
    user.type("2\t1\t9\t4")
    user.keys("F5")
    assert user.status() == "Optimal | Total cost 14"
    user.keys("Esc", "PgDown")
    assert user.selection.only_node == "s"
    user.keys("PgUp")
    assert user.selection.only_arc == "a1"


@pytest.mark.parametrize("title", EXAMPLES.values())
def test_each_example_opens_from_the_empty_canvas(user, title):
    buttons = {each.text(): each for each in user.window.welcome.buttons}
    assert (len(buttons), user.canvas.legend.height) == (6, 0)
    if title in buttons:
        user.push(buttons[title])
    else:
        more = buttons["More Examples"]
        more.menu().popup(more.mapToGlobal(more.rect().bottomLeft()))
        user.pick(title)
    assert user.network.details.title == title
    assert user.panel.description.toPlainText()
    user.keys("F5")
    assert user.status().startswith("Infeasible" if "Infeasible" in title else "Optimal")
    expected = used_arcs(user) if user.answers.optimal else set(user.network.arcs.ids)
    assert set(user.labels()) == expected
