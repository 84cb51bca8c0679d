"""Writing the network, its picture or a table to a file that the user picks."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pwlgui.analysis.stepping.replay import Replay
from pwlgui.editor.session import Session
from pwlgui.formats.exchange import INSET, placed
from pwlgui.formats.files.atomic import write_atomically
from pwlgui.formats.registry import FORMATS, Format, write, write_tables
from pwlgui.formats.tables.reader import node_file
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.table import Table
from pwlgui.model.text import mark, quoted, tr
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas.looks.arc_filter import filtered
from pwlgui.ui.canvas.looks.network_looks import look_of
from pwlgui.ui.canvas.scene import Scene
from pwlgui.ui.canvas.surface import Surface
from pwlgui.ui.files.framing import Framing, Subject
from pwlgui.ui.files.paths import ask_destination
from pwlgui.ui.files.pictures import draw
from pwlgui.ui.files.scene_picture import caption_for, encoded_inset
from pwlgui.ui.files.step_pages import step_pages


def formats(*keys: str) -> list[Format]:
    return [each for key in keys for each in FORMATS if each.key == key]


def subject_of(session: Session, canvas: Surface) -> Subject:
    """What the canvas shows now. It never holds outdated flows."""
    presenter, network, answers = canvas.presenter, session.document.network, session.answers
    scene, exhibit = presenter.scene, presenter.exhibit
    if exhibit is None and answers.current is None:
        unsolved = look_of(network, None, presenter.display)
        scene = Scene(scene.geometry, filtered(unsolved, network, presenter.filters))
    state = session.document.state
    more = state.scenario, exhibit.caption if exhibit else state.period_name
    caption = caption_for(network, None if exhibit else answers.current, *more)
    covered = canvas.legend.height + canvas.strip.room
    view = replace(canvas.viewport, height=max(1.0, canvas.viewport.height - covered))
    return Subject(scene, view, caption)


def _run(session: Session, path: Path, work: Callable[[Watch], list[str]]) -> None:
    def done(notes: list[str]) -> None:
        text = tr("Exported {name}.", name=quoted(path.name))
        session.noted.emit("\n".join([text, *notes]) if notes else "")
        session.said.emit(text)

    session.jobs.start(tr("Exporting"), work, done, key=(_run, path), writes=True)


def export_tables(parent: QWidget, session: Session, what: str, tables: Sequence[Table]) -> None:
    def take(path: Path) -> None:
        _run(session, path, lambda watch: write_tables(path, tables, watch))

    ask_destination(
        parent, tr("Export"), f"{session.storage.stem}-{what}", formats("xlsx", "csv"), take
    )


def export_steps(parent: QWidget, session: Session, network: Network, replay: Replay) -> None:
    """As a PDF with a page for each step, or as a table."""

    def work(path: Path, watch: Watch) -> list[str]:
        if path.suffix.lower() != ".pdf":
            return write_tables(path, [replay.table()], watch)
        with placed(path):
            write_atomically(path, [step_pages(network, replay, watch)])
        return []

    def take(path: Path) -> None:
        _run(session, path, partial(work, path))

    pages = replace(formats("pdf")[0], name=mark("PDF, a page for each step"))
    choices = [pages, *formats("xlsx", "csv")]
    name = f"{session.storage.stem}-{replay.method}-steps"
    ask_destination(parent, tr("Export"), name, choices, take)


def export_network(session: Session, canvas: Surface, chosen: Format, framing: Framing) -> None:
    def take(path: Path) -> None:
        export, subject = session.storage.snapshot(), subject_of(session, canvas)
        exhibited = canvas.presenter.exhibit is not None

        def work(watch: Watch) -> list[str]:
            def picture(network: Network, solution: Solution | None, kind: str) -> bytes:
                if not kind.startswith(INSET):
                    return subject.framed(framing, watch).encoded(kind, framing.scale)
                # A document is about the answer, so it must not show a step or a single period.
                if exhibited or network.periods:
                    return draw(network, solution, kind)
                return encoded_inset(subject.scene, "", kind, watch)

            return write(path, replace(export, draw=picture), watch, chosen.key)

        _run(session, path, work)

    # The suffix keeps an export from offering to replace the file that the network came from.
    stem = "-".join([session.storage.stem, session.document.scenario or "result"])
    beside = node_file if chosen.key in ("csv", "tsv") else None
    ask_destination(canvas, tr("Export"), stem, [chosen], take, beside)
