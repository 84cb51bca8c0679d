"""The XML parts of a zipped workbook, streamed so that reading can be cancelled and bounded."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import unquote

from pwlgui.formats.exchange import placed
from pwlgui.formats.files import xml_text
from pwlgui.formats.files.source import check_size
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch


def damaged() -> InputError:
    return InputError(tr("the workbook is damaged or cut short"))


class Archive:
    def __init__(self, files: zipfile.ZipFile, watch: Watch) -> None:
        self._files = files
        self._watch = watch
        self._done = 0
        # Neither case nor the direction of a slash tells parts apart.
        self._parts = {_key(name): name for name in files.namelist()}
        size = sum(entry.file_size for entry in files.infolist())
        with placed(tr("once unzipped")):
            check_size(size)
        watch.begin(tr("Reading the file"), size)

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._parts

    def size(self, part: str) -> int:
        return self._files.getinfo(self._parts[_key(part)]).file_size

    def checksum(self, part: str) -> int:
        return self._files.getinfo(self._parts[_key(part)]).CRC

    def pieces(self, part: str) -> Iterator[bytes]:
        with self._files.open(self._parts[_key(part)]) as stream:
            while piece := stream.read(xml_text.PIECE):
                self._done += len(piece)
                check_size(self._done)  # Several sheets may name the same part.
                self._watch.advance(self._done)
                yield piece

    def elements(self, part: str) -> dict[str, list[dict[str, str]]]:
        """A small part's elements by tag: their attributes, and their text under the key ""."""
        found: dict[str, list[dict[str, str]]] = {}

        def end(tag: str, text: str) -> None:
            found[tag][-1][""] = text

        xml_text.parse(
            self.pieces(part), lambda tag, keys: found.setdefault(tag, []).append(keys), end
        )
        return found


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").casefold()


@contextmanager
def opened_archive(data: bytes, watch: Watch) -> Iterator[Archive]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as files:
            yield Archive(files, watch)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, LookupError, ValueError):
        raise damaged() from None
