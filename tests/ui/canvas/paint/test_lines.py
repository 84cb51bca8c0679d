"""The compiled lines, against those that Qt draws."""

import numpy as np
import pytest
from PySide6.QtGui import QColor, QImage, QPainter

from pwlgui.model.watch import Watch
from pwlgui.solvers.kernels import raster
from pwlgui.solvers.loader import LOADER
from pwlgui.ui.canvas.paint import lines
from pwlgui.ui.canvas.paint.lines import Hairlines

pytestmark = pytest.mark.usefixtures("qapp")
WHITE, BLACK = QColor("white"), QColor("black")


@pytest.fixture(params=["compiled", "plain"])
def kernels(request):
    return LOADER.wait(Watch()) if request.param == "compiled" else {raster.draw_lines: plain}


def plain(pixels, *rest):
    cells = pixels.tolist()
    with np.errstate(all="ignore"):
        raster.draw_lines(cells, *rest)
    pixels[:] = cells


@pytest.fixture
def drawn(monkeypatch):
    def draw(kernels, ends, colour=BLACK, pixels=1, soft=False, ratio=1, ground=WHITE):
        """Rows of pixels as blue, green, red and alpha. The drawing is shifted and halved."""
        monkeypatch.setattr(lines.LOADER, "at_hand", lambda _: kernels)
        image = QImage(61 * ratio, 47 * ratio, QImage.Format_RGB32)
        image.setDevicePixelRatio(ratio)
        image.fill(ground)
        with QPainter(image) as painter:
            painter.translate(3, -2)
            painter.scale(0.5, 0.5)
            Hairlines(painter, 0.5, Watch()).draw(np.array(ends, float), colour, pixels, soft)
        return np.array(image.constBits()).reshape(image.height(), -1, 4).astype(int)

    return draw


def beside(inked):
    padded, (high, wide) = np.pad(inked, 1), inked.shape
    return np.any([padded[y : y + high, x : x + wide] for y in range(3) for x in range(3)], axis=0)


@pytest.mark.parametrize("soft", [False, True])
@pytest.mark.parametrize(("pixels", "ratio"), [(1, 1), (3, 1), (1, 2)])
def test_lines_lie_within_a_pixel_of_qts(drawn, kernels, soft, pixels, ratio):
    rng, inked = np.random.default_rng(pixels), 0
    for _ in range(60):
        ends = rng.uniform(-60, 180, (1, 4))
        ours, qts = (
            drawn(each, ends, BLACK, pixels, soft, ratio)[..., 0] for each in (kernels, None)
        )
        inside = np.s_[3:-3, 3:-3]  # Qt leaves out a strand whose middle is beyond the edge.
        assert not ((ours < 100) & ~beside(qts < 255))[inside].any()
        assert not ((qts < 100) & ~beside(ours < 255))[inside].any()
        inked += (ours < 255).sum()
    assert inked > 1000


@pytest.mark.parametrize("soft", [False, True])
def test_a_line_is_as_thick_as_asked_whichever_way_it_runs(drawn, kernels, soft):
    for ends, across in (([-99, 30, 400, 90], 0), ([90, 400, 40, -99], 1)):
        cover = 1 - drawn(kernels, [ends], BLACK, 3, soft)[..., 1] / 255
        assert cover.sum(axis=across) == pytest.approx(3, abs=0.02)
        assert ((cover > 0) & (cover < 1)).any() == soft


def test_a_wash_is_mixed_with_its_ground_channel_by_channel(drawn, kernels):
    rng = np.random.default_rng(0)
    for ground, colour in zip(
        rng.integers(256, size=(40, 3)), rng.integers(256, size=(40, 4)), strict=True
    ):
        picture = drawn(kernels, [[0, 25, 99, 25]], QColor(*colour), ground=QColor(*ground))
        mixed = ground + (colour[:3] - ground) * colour[3] / 255
        assert picture[10, 20, 2::-1] == pytest.approx(mixed, abs=1.01)
        assert picture[10, 20, 3] == 255


def test_far_short_and_senseless_lines_stay_within_the_picture(drawn, kernels):
    wild = [-1e300, -1e18, -500, 900, 1e18, 1e300, np.inf, np.nan]
    ends = np.random.default_rng(0).choice(wild, (300, 4))
    assert drawn(kernels, ends, BLACK, 4, soft=True).shape == (47, 61, 4)
    across = drawn(kernels, [[-1e9, 25, 1e9, 25]])[..., 0] == 0
    assert across[10].all() and across.sum() == 61
    assert np.argwhere(drawn(kernels, [[35, 25, 35, 25]])[..., 0] == 0).tolist() == [[10, 20]]
