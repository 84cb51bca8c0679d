"""A walk through every panel and dialog, for checks that must hold everywhere."""

from dataclasses import replace

from pwlgui.model.scenarios.scenario import Scenario
from tests.driver import diamond


def tour(user):
    """Yields at each stop."""
    yield
    user.keys("Ctrl+8")
    yield
    user.keys("Ctrl+8")
    scenario = Scenario("2", arcs={"sb": {"closed": True}})
    user.open(replace(diamond(), scenarios=(scenario,)), "1.pwl.json")
    for key in (
        "F5",
        "Ctrl+1",
        "Ctrl+2",
        "Ctrl+3",
        "Ctrl+4",
        "Ctrl+5",
        "Ctrl+8",
        "Ctrl+6",
        "Ctrl+6",
    ):
        user.keys(key)
        yield
    for keys in (["PgDown"], ["Ctrl+A"], ["Ctrl+T"], ["Esc", "Esc", "PgUp", "PgUp"], ["F6"]):
        user.keys(*keys)
        yield
    for key in ("Ctrl+U", "Ctrl+Shift+E", "Ctrl+K", "Ctrl+F", "Ctrl+M", "Ctrl+E", "Ctrl+N"):
        user.keys(key)
        assert user.dialog, key
        yield
        user.keys("Esc")
    (user.folder / "1.csv").write_text("i,j,cost\ns,t,2\n")
    user.drop_files(user.folder / "1.csv")
    yield
    user.keys("Esc")
