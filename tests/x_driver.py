"""The driver on a real X display: all input comes through the server, from xdotool."""

import os
import re
import subprocess
import time
from contextlib import contextmanager

from PySide6.QtCore import QPointF
from PySide6.QtGui import QCursor

from tests.driver import LEFT, PLAIN, Driver


@contextmanager
def virtual_display(width, height):
    """Yields the name of a private Xvfb display."""
    reading, writing = os.pipe()
    command = ["Xvfb", "-displayfd", str(writing), "-nolisten", "tcp", "-noreset"]
    screen = ["-screen", "0", f"{width}x{height}x24"]
    server = subprocess.Popen(command + screen, pass_fds=[writing], stderr=subprocess.DEVNULL)
    os.close(writing)
    try:
        with os.fdopen(reading) as answer:
            yield ":" + answer.readline().strip()
    finally:
        server.terminate()
        server.wait()


class XDriver(Driver):
    """Only the left button, without modifiers."""

    def _send(self, *words):
        subprocess.run(["xdotool", *map(str, words)], check=True)
        for _ in range(3):
            # A round trip to the server: its reply comes after the events that it has sent.
            QCursor.pos()
            time.sleep(0.005)
            self.settle()

    def hover(self, where, widget=None):
        widget = widget or self.canvas
        point = widget.mapToGlobal(QPointF(*where) if isinstance(where, tuple) else QPointF(where))
        self._send("mousemove", *(point * widget.devicePixelRatioF()).toPoint().toTuple())

    def press(self, where, button=LEFT, keys=PLAIN, widget=None):
        self.hover(where, widget)
        self._send("mousedown", 1)

    def release(self, where, button=LEFT, keys=PLAIN, widget=None):
        self.hover(where, widget)
        self._send("mouseup", 1)

    def click(self, where, button=LEFT, keys=PLAIN, widget=None, times=1):
        self.hover(where, widget)
        self._send("click", "--repeat", times, "--delay", 10, 1)

    def double_click(self, where, widget=None):
        self.click(where, widget=widget, times=2)

    def keys(self, *chords):
        for chord in chords:
            self.activate()
            chord = chord.replace("Esc", "Escape")
            self._send("key", re.sub(r"\b[A-Z]$", lambda letter: letter[0].lower(), chord))

    def type(self, text):
        self.activate()
        self._send("type", "--delay", 2, "--", text.replace("\n", "\r"))
