import os
import re
import subprocess
import sys
import zipfile
from base64 import b64decode
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog, QPrinter

import pwlgui
from pwlgui.analysis.stepping.replay import record
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details, Note
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.watch import Watch
from pwlgui.ui.files import pictures, step_pages
from pwlgui.ui.files.pictures import draw
from pwlgui.ui.files.scene_picture import Picture, usual_scene
from tests.driver import diamond
from tests.platforms import windows_lacks


def pixels(data):
    image = QImage.fromData(data).convertToFormat(QImage.Format_RGB32)
    return np.array(image.constBits()).view(np.uint32).reshape(image.height(), -1)


def texts(svg):
    return {text.strip() for text in ElementTree.fromstring(svg).itertext()}


def test_nothing_is_clipped(qapp):
    loop = Arc("loop", "a", "a", Curve((1,), (1,)), bend=160.0)
    far = replace(diamond().arc("sb"), bend=300.0, label=(-400.0, 300.0))
    details = Details("A long title " * 12, notes=(Note("a note\nof two lines", (700.0, -200.0)),))
    network = replace(diamond().put(arcs=[loop, far]), details=details)
    drawn = pixels(draw(network, pwlgui.solve(network), "png"))
    assert (drawn != 0xFFFFFFFF).any()
    for edge in (drawn[:4], drawn[-4:], drawn[:, :4], drawn[:, -4:]):
        assert (edge == 0xFFFFFFFF).all()


def test_an_empty_network_makes_a_blank_picture(qapp):
    assert (pixels(draw(Network(), None, "png")) == 0xFFFFFFFF).all()


def test_a_picture_has_the_views_colouring_on_white_whatever_the_theme(user):
    user.open(diamond())
    user.keys("F5")
    user.command("colour-segment")
    light = user.export(".png", "light").read_bytes()
    user.command("theme-dark")
    assert user.export(".png", "dark").read_bytes() == light
    assert {"segment 2", "9 / 10"} <= texts(user.export(".svg").read_bytes())


def test_a_png_has_the_chosen_scale(user):
    user.open(diamond())
    usual = QImage(str(user.export(".png")))
    user.keys("Ctrl+E")
    user.choose(user.dialog.preview.scale, "4")
    user.push("OK")
    user.name_file(user.folder / "large")
    assert QImage(str(user.folder / "large.png")).size() == usual.size() * 2


def previewed(user, row):
    user.keys("Ctrl+E")
    user.click_cell(user.dialog.formats, row, 0)
    return user.dialog.preview


def confirmed(user, name):
    user.push("OK")
    user.name_file(user.folder / name)
    return (user.folder / name).read_bytes()


def test_the_preview_follows_the_title_and_the_page_and_the_file_follows_it(user):
    user.open(diamond())
    user.keys("F5")
    preview = previewed(user, 2)
    before = preview.proof.image
    assert preview.title.text() == "Total cost 51" and not before.isNull()
    user.fill(preview.title, "Task 3")
    assert preview.proof.image != before
    user.choose(preview.page, "slide")
    image = preview.proof.image
    assert image.width() / image.height() == pytest.approx(16 / 9, rel=0.01)
    assert preview.measures.text() == "2,560 × 1,440 pixels"
    assert pixels(confirmed(user, "slide.png")).shape == (1440, 2560)

    preview = previewed(user, 3)
    assert preview.page.currentData() == "slide" and not preview.scale.isVisible()
    user.fill(preview.title, "Task 4")
    shown = texts(confirmed(user, "titled.svg"))
    assert {"Task 4", "9 / 10"} <= shown and "Total cost 51" not in shown


@pytest.mark.parametrize(
    ("place", "size"), [((900.0, 0.0), (842, 595)), ((0.0, 9000.0), (595, 842))]
)
def test_a_page_turns_to_suit_the_network(user, place, size):
    user.open(diamond().put([Node("far", 0, place)]))
    user.choose(previewed(user, 4).page, "a4")
    box = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", confirmed(user, "page.pdf"))
    assert tuple(map(float, box.groups())) == pytest.approx(size, abs=1)


def test_a_picture_of_the_view_leaves_out_the_rest(user):
    user.open(diamond().put([Node("far", 0, (3000.0, 0.0))]))
    user.wheel(user.node("s").toTuple(), 8)
    assert "far" in texts(user.export(".svg").read_bytes())
    user.choose(previewed(user, 3).part, "view")
    shown = texts(confirmed(user, "view.svg"))
    assert "s" in shown and "far" not in shown


def test_documents_show_the_answer_under_one_title_even_during_the_steps(user):
    user.open(replace(diamond(), details=Details("Pipes")))
    user.keys("F5")
    for name in ("answer", "steps"):
        body = user.export(".html", name).read_text(encoding="utf-8").partition("<body>")[2]
        shown = texts(b64decode(re.search('base64,(.*?)"', body)[1]))
        assert "9 / 10" in shown and body.count("Pipes") == 1 and "Pipes" not in str(shown)
        user.keys("Ctrl+1")
    with zipfile.ZipFile(user.export(".xlsx")) as book:
        assert (pixels(book.read("xl/media/image1.png")) != 0xFFFFFFFF).any()


def test_the_steps_make_a_pdf_with_a_captioned_page_each(user, monkeypatch):
    drawn = []

    def picture(scene, title, watch, view):
        made = Picture(scene, title, watch, view)
        drawn.append(texts(made.encoded("svg")))
        return made

    monkeypatch.setattr(step_pages, "Picture", picture)
    user.open(diamond())
    user.keys("Ctrl+1")
    user.push("Export…")
    user.name_file(user.folder / "steps")
    assert len(re.findall(rb"/Type /Page\b", (user.folder / "steps.pdf").read_bytes())) == 6
    assert {"G(f) before step 2", "up to 4 at −1"} <= drawn[4]
    assert {"The flows after step 2", "9 / 10"} <= drawn[5]
    assert "The final G(f)" in drawn[10] and "The final flows" in drawn[11]

    monkeypatch.setattr(step_pages, "MOST_PAGES", 5)
    with pytest.raises(InputError, match=r"6 pages .* too many"):
        step_pages.step_pages(user.network, user.page.replay, Watch())


@pytest.mark.parametrize(("stretch", "pages"), [(1, 6), (3, 12), (8, 12)])
def test_a_wide_networks_steps_get_more_room_and_no_smaller_letters(
    qapp, monkeypatch, stretch, pages
):
    titles, scales, network = [], [], diamond()

    class Watched(Picture):
        def paint(self, painter):
            titles.append(self.title)
            scales.append(painter.worldTransform().m11())
            super().paint(painter)

    monkeypatch.setattr(step_pages, "Picture", Watched)
    nodes = (network.node(name) for name in "sabt")
    wide = network.put(
        [replace(each, position=(each.position[0] * stretch, each.position[1])) for each in nodes]
    )
    pdf = step_pages.step_pages(wide, record(wide, "path", Watch()), Watch())
    assert len(re.findall(rb"/Type /Page\b", pdf)) == pages and min(scales) >= 0.85
    assert len(titles) == 12 and titles[4:6] == ["G(f) before step 2", "The flows after step 2"]


def test_a_crowds_lines_keep_their_weight_at_a_larger_scale(qapp):
    nodes = [Node(f"n{k}", 0, (k % 2 * 30_000.0, k * 90.0)) for k in range(400)]
    arcs = [Arc(f"a{k}", f"n{k}", f"n{k + 1}", Curve((1,), (1,))) for k in range(0, 400, 2)]
    picture = Picture(usual_scene(Network.of(nodes, arcs), None), "", room=(900, 900))
    small, large = (pixels(picture.encoded("png", scale)) for scale in (1, 3))
    inked = [(each[:, each.shape[1] // 2] != 0xFFFFFFFF).mean() for each in (small, large)]
    assert inked[1] == pytest.approx(inked[0], rel=0.15)


def test_a_picture_after_an_edit_has_no_old_flows(user):
    user.open(diamond())
    user.keys("F5", "Shift+F5")
    user.fill(user.panel.value, "3\n")
    shown = texts(user.export(".svg").read_bytes())
    assert "0–4 at 1 · 4–10 at 3" in shown and "9 / 10" not in shown


def test_on_windows_printing_with_no_printer_says_so(user, monkeypatch):
    user.open(diamond())
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setattr(QPrinter, "outputFormat", lambda _: QPrinter.PdfFormat)
        user.keys("Ctrl+P")
    assert "No printer is installed" in user.dialog.text()


@windows_lacks("print dialog that a test can work")
def test_printing_draws_vectors(user):
    user.open(diamond())
    user.keys("Ctrl+P")
    dialog = user.window.findChild(QPrintDialog)
    dialog.printer().setOutputFormat(QPrinter.PdfFormat)
    dialog.printer().setOutputFileName(str(user.folder / "printed.pdf"))
    dialog.done(1)
    user.settle()
    printed = (user.folder / "printed.pdf").read_bytes()
    assert b"/FontDescriptor" in printed and b"/Subtype /Image" not in printed


@pytest.mark.parametrize(
    ("suffix", "mark"), [("png", b"PNG"), ("svg", b"9 / 10"), ("pdf", b"/Font")]
)
def test_pictures_need_no_display(tmp_path, suffix, mark):
    pwlgui.save(diamond(), tmp_path / "in.pwl.json")
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "QT_QPA_PLATFORM")}
    command = [sys.executable, "-m", "pwlgui", "solve", "in.pwl.json", "-o", f"out.{suffix}"]
    done = subprocess.run(command, cwd=tmp_path, env=bare, capture_output=True, check=True)
    assert done.stderr == b""
    assert mark in (tmp_path / f"out.{suffix}").read_bytes()


def test_an_svg_is_well_formed_and_falls_back_to_a_sans_serif_font(qapp):
    name = '<a> & "b"\x01'
    svg = draw(diamond().put([Node(name)]), None, "svg")
    assert '<a> & "b"' in texts(svg)
    fonts = {each.get("font-family") for each in ElementTree.fromstring(svg).iter()} - {None}
    assert fonts and all(font.endswith(", sans-serif") for font in fonts)


def test_worker_threads_may_save_pictures_and_the_caller_may_then_start_qt(tmp_path):
    pwlgui.save(diamond(), tmp_path / "in.pwl.json")
    script = """
import sys
from concurrent.futures import ThreadPoolExecutor
import pwlgui
network = pwlgui.load("in.pwl.json")
with ThreadPoolExecutor() as pool:
    list(pool.map(pwlgui.save, [network] * 2, ["a.png", "b.png"]))
assert "PySide6" not in sys.modules
from PySide6.QtWidgets import QApplication, QLabel
application = QApplication([])
QLabel("mine").grab()
with ThreadPoolExecutor() as pool:
    pool.submit(pwlgui.save, network, "c.png").result()
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert len({(tmp_path / f"{name}.png").read_bytes() for name in "abc"}) == 1


@pytest.mark.parametrize("supply", [12, 99])
def test_the_child_process_draws_what_this_one_would(qapp, monkeypatch, supply):
    network = diamond().put([Node("s", supply, (0.0, 150.0))])
    solution = pwlgui.solve(network)
    here = texts(draw(network, solution, "svg"))
    monkeypatch.setattr(pictures, "_has_application", lambda: False)
    assert texts(draw(network, solution, "svg")) == here != texts(draw(network, None, "svg"))


def test_a_picture_that_would_have_no_text_is_refused(tmp_path, monkeypatch):
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    monkeypatch.setenv("QT_QPA_FONTDIR", str(tmp_path))
    monkeypatch.setattr(pictures, "_has_application", lambda: False)
    with pytest.raises(InputError, match=r"a\.png: .*no fonts are installed"):
        pwlgui.save(diamond(), tmp_path / "a.png")


def test_on_windows_pictures_are_drawn_on_the_platform_that_has_the_fonts(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.delenv("QT_QPA_FONTDIR", raising=False)
    assert pictures.platform_without_windows() == "windows"
    monkeypatch.setenv("QT_QPA_FONTDIR", "fonts")
    assert pictures.platform_without_windows() == "offscreen"
