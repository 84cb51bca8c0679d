"""A picture as it will be exported, over the choices that shape it."""

from PySide6.QtCore import QRectF, QSettings, QSize, Qt
from PySide6.QtGui import QHideEvent, QImage, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from pwlgui.editor.jobs import Jobs
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.ui import theme
from pwlgui.ui.files.artwork import DOTS_AN_INCH, Artwork
from pwlgui.ui.files.framing import PAGES, Framing, Subject
from pwlgui.ui.widgets.controls import choice, column, label, row
from pwlgui.ui.widgets.field import Form
from pwlgui.ui.widgets.form import line_edit

_MILLIMETRES_A_PIXEL = 25.4 / DOTS_AN_INCH
_BORDER = 8


class _Proof(QWidget):
    """An image in the middle of a grey mount, so that its edges show."""

    def __init__(self) -> None:
        super().__init__()
        self.image = QImage()
        self.setAccessibleName(tr("Preview"))
        self.setMinimumSize(520, 300)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.current()["line"])
            if self.image.isNull():
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, tr("Drawing…"))
                return
            size = self.image.size().scaled(self.room, Qt.AspectRatioMode.KeepAspectRatio)
            place = QRectF(0, 0, size.width(), size.height())
            place.moveCenter(QRectF(self.rect()).center())
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(place, self.image)

    @property
    def room(self) -> QSize:
        return self.size() - QSize(2 * _BORDER, 2 * _BORDER)


class PicturePreview(QWidget):
    def __init__(self, jobs: Jobs, subject: Subject) -> None:
        super().__init__()
        self._jobs, self._subject, self._kind = jobs, subject, "png"
        self._artwork: Artwork | None = None
        self.proof, self.measures = _Proof(), label(tone="muted", wrap=False)
        self.title = line_edit(tr("Title"), subject.caption)
        self.title.setCursorPosition(0)
        parts = {"whole": tr("Whole network"), "view": tr("What is in view")}
        self.part = choice(tr("Show"), parts, lambda _: self._draw())
        pages = {"": tr("Size of the picture")} | {key: tr(p.name) for key, p in PAGES.items()}
        self.page = choice(tr("Page"), pages, lambda _: self._draw())
        self.page.setCurrentIndex(max(0, self.page.findData(QSettings().value("export-page", ""))))
        scales = {str(times): f"{times}×" for times in (1, 2, 3, 4, 8)}
        self.scale = choice(tr("Scale"), scales, lambda _: self._measure())
        self.scale.setCurrentIndex(1)
        form = Form(self.title, self.part)
        form.addRow(self.page.accessibleName(), row(self.page, self.scale, self.measures, None))
        self.setLayout(parts_layout := column(self.proof, form))
        parts_layout.setStretch(0, 1)
        self.title.textEdited.connect(self._draw)

    @property
    def framing(self) -> Framing:
        only_view, scale = self.part.currentData() == "view", float(self.scale.currentData())
        return Framing(self.title.text().strip(), only_view, self.page.currentData(), scale)

    def set_kind(self, kind: str) -> None:
        self._kind = kind
        self.scale.setVisible(kind == "png")
        self._measure()

    def remember(self) -> None:
        QSettings().setValue("export-page", self.page.currentData())

    def showEvent(self, event: QShowEvent) -> None:
        self._draw()

    def hideEvent(self, event: QHideEvent) -> None:
        self._jobs.drop(self)

    def _draw(self) -> None:
        subject, framing = self._subject, self.framing
        # Twice as fine as the screen, since small lettering shrinks better than it is drawn.
        room = self.proof.room * 2 * self.devicePixelRatioF()

        def work(watch: Watch) -> tuple[Artwork, QImage]:
            artwork = subject.framed(framing, watch)
            scale = min(room.width() / artwork.width, room.height() / artwork.height)
            return artwork, artwork.image(scale)

        self._jobs.start("", work, self._take, key=self)

    def _take(self, drawn: tuple[Artwork, QImage]) -> None:
        self._artwork, self.proof.image = drawn
        self.proof.update()
        self._measure()

    def _measure(self) -> None:
        if (artwork := self._artwork) is None:
            return
        size, text = QSize(artwork.width, artwork.height), tr("{width} × {height} pixels")
        if self._kind == "png":
            size = artwork.pixels(self.framing.scale)
        elif self._kind == "pdf":
            size, text = size * _MILLIMETRES_A_PIXEL, tr("{width} × {height} mm")
        self.measures.setText(text.format(width=f"{size.width():,}", height=f"{size.height():,}"))
