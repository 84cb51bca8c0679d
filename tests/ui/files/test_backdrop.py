import struct
from dataclasses import replace

import pytest
from PySide6.QtGui import QColor, QImage

from pwlgui.model.details import Backdrop, Details
from pwlgui.ui.canvas.paint.painting import backdrop_box, decoded
from tests.driver import diamond


def photo(path, orientation):
    """A JPEG whose pixels are 80 × 40, black in the top left quarter, with that EXIF tag."""
    image = QImage(80, 40, QImage.Format_RGB32)
    image.fill(QColor("white"))
    for x in range(40):
        for y in range(20):
            image.setPixelColor(x, y, QColor("black"))
    image.save(str(path))
    exif = b"Exif\0\0MM" + struct.pack(">HIHHHIHHI", 42, 8, 1, 0x112, 3, 1, orientation, 0, 0)
    data = path.read_bytes()
    path.write_bytes(data[:2] + b"\xff\xe1" + struct.pack(">H", len(exif) + 2) + exif + data[2:])
    return path


@pytest.mark.parametrize(
    ("orientation", "size", "black"),
    [(1, (80, 40), (5, 5)), (2, (80, 40), (75, 5)), (6, (40, 80), (35, 5)), (8, (40, 80), (5, 75))],
)
def test_a_photo_is_turned_as_its_camera_says(user, orientation, size, black):
    path = photo(user.folder / "photo.jpg", orientation)
    user.drop_files(path)
    stored = user.network.details.backdrop.image
    shown = decoded(stored)
    assert shown.size().toTuple() == size
    assert shown.pixelColor(*black).lightness() < 20
    assert (stored == path.read_bytes()) == (orientation == 1)


def test_a_photo_stored_sideways_stays_under_its_nodes(user):
    backdrop = Backdrop(photo(user.folder / "photo.jpg", 6).read_bytes())
    user.open(replace(diamond(), details=Details(backdrop=backdrop)))
    assert backdrop_box(user.network.details.backdrop).tolist() == [0, 0, 80, 40]


def test_an_a1_plan_at_300_dpi_is_taken_and_its_reduction_is_told(user):
    plan, notes = QImage(9933, 7016, QImage.Format_Mono), []
    plan.fill(1)
    plan.convertToFormat(QImage.Format_RGB888).save(str(user.folder / "plan.jpg"))
    user.session.noted.connect(notes.append)
    user.drop_files(user.folder / "plan.jpg")
    assert decoded(user.network.details.backdrop.image).size().toTuple() == (9518, 6723)
    assert notes == ["The background was reduced to 9518 × 6723 pixels."]
    decoded.cache_clear()


def test_what_is_too_large_or_no_picture_is_told_apart(user):
    vast = QImage(20_000, 16_000, QImage.Format_Mono)
    vast.fill(0)
    vast.save(str(user.folder / "vast.png"))
    (user.folder / "text.png").write_text("text")
    for name, cause in (
        ("vast.png", "this one has 320 million"),
        ("text.png", "cannot be read as a picture"),
    ):
        user.drop_files(user.folder / name)
        assert name in user.dialog.text() and cause in user.dialog.text()
        user.keys("Return")
    assert user.network.details.backdrop is None
