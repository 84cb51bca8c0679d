"""Pajek's .net files. Arcs, edges, their lists and matrices may all stand in one."""

import re
from dataclasses import dataclass, field

from pwlgui.formats.exchange import Opened, ReadOptions
from pwlgui.formats.files.source import decode, line_place
from pwlgui.formats.graphs import names
from pwlgui.formats.graphs.attributes import Graph, check_marks, timeless_note
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.watch import Watch

_WORD = re.compile(r'"([^"]*)"|(\[[-\d*, ]+\](?!\S)|\S+)')
_TIMES = re.compile(r"\[[-\d*, ]+\]")
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_DRAWING = re.compile(r"s_size|[xy]_fact|l?phi|font|fos|[a-z]{1,2}\d?")
_PAIRS = re.compile(r"\*(?:arcs|edges)\s[^*]*", re.IGNORECASE)
_SECTIONS = ("*vertices", "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")


@dataclass
class _Reader:
    graph: Graph = field(default_factory=Graph)
    section: str = ""
    first_mode: int = 0
    matrix_entries: int = 0
    timed: bool = False

    def take(self, words: list[str]) -> None:
        if words[0].startswith("*"):
            self._start(words)
        elif self.section == "*vertices":
            self._take_vertex(words)
        elif self.section == "*matrix":
            self._take_matrix(words)
        elif self.section.endswith("list"):
            for head in words[1:]:
                self._add(words[0], head.removeprefix("-"), {})
        else:
            rest = words[1:] if words[0].endswith(":") else words  # The number of a relation.
            if len(rest) < 2:
                raise InputError(tr("a line reads “FROM TO VALUE”"))
            self._add(rest[0], rest[1], _values(self._timeless(rest[2:]), ("weight",)))

    def _timeless(self, words: list[str]) -> list[str]:
        kept = [word for word in words if not _TIMES.fullmatch(word)]
        self.timed |= len(kept) < len(words)
        return kept

    def end_section(self) -> None:
        """One entry too few in a matrix would move all later ones to other nodes."""
        count = len(self.graph.nodes.fixed)
        needed = (self.first_mode or count) * (count - self.first_mode)
        if self.section == "*matrix" and self.matrix_entries != needed:
            message = tr("the matrix needs {needed} entries, but has {count}")
            raise InputError(message.format(needed=needed, count=self.matrix_entries))

    def _start(self, words: list[str]) -> None:
        self.end_section()
        self.section, self.matrix_entries = words[0].lower(), 0
        if self.section == "*network":
            self.graph.details["title"] = " ".join(words[1:])
        elif self.section not in _SECTIONS:
            raise InputError(tr("the section {name} is not known", name=quoted(words[0])))
        elif self.section == "*vertices":
            if self.graph.nodes.fixed or not re.fullmatch(
                r"\d{1,9}( \d{1,9})?", " ".join(words[1:])
            ):
                raise InputError(tr("there must be one line “*Vertices COUNT”"))
            limits.check_counts(count := int(words[1]))
            self.graph.nodes.fixed = [(str(row + 1),) for row in range(count)]
            self.first_mode = min(int(words[2]), count - 1) if words[2:] else 0

    def _row(self, word: str) -> int:
        count = len(self.graph.nodes.fixed)
        if not (word.isdecimal() and len(word) < 10 and 1 <= int(word) <= count):
            message = tr("there is no node {name}: the nodes are 1 to {count}")
            raise InputError(message.format(name=quoted(word), count=count))
        return int(word) - 1

    def _take_vertex(self, words: list[str]) -> None:
        row, values = self._row(words[0]), _values(self._timeless(words[2:]), ("x", "y", ""))
        for name, value in (values | dict(zip(["label"], words[1:], strict=False))).items():
            self.graph.nodes.set(row, name, value)

    def _take_matrix(self, words: list[str]) -> None:
        width = len(self.graph.nodes.fixed) - self.first_mode
        for word in words:
            row, column = divmod(self.matrix_entries, max(width, 1))
            self.matrix_entries += 1
            if not _NUMBER.fullmatch(word) or float(word):
                self._add(str(row + 1), str(self.first_mode + column + 1), {"weight": word})

    def _add(self, tail: str, head: str, values: dict[str, str]) -> None:
        ends = str(self._row(tail) + 1), str(self._row(head) + 1)
        self.graph.edges.add((*ends, "", "yes" * self.section.startswith("*edges")), values)


def _values(words: list[str], leading: tuple[str, ...]) -> dict[str, str]:
    """The numbers that come first, by the names in `leading`, and then pairs of name and value."""
    values = {}
    for name in leading:
        if words and _NUMBER.fullmatch(words[0]):
            values[name], words = words[0], words[1:]
    words = words[1:] if words and words[0].lower() in _SHAPES else words
    odd = len(words) == 1 or (words and _NUMBER.match(words[0]))
    if odd and "weight" in leading and not values:
        return {"weight": words[0]}  # Such as 3,5. What is no number is said later.
    pairs = zip(words[::2], words[1::2], strict=False)
    values |= {name: value for name, value in pairs if not _DRAWING.fullmatch(name.lower())}
    return {name: value for name, value in values.items() if name}


def read(data: bytes, options: ReadOptions, watch: Watch) -> Opened:
    notes: list[str] = []
    text = decode(data, options.encoding, notes)
    for section in _PAIRS.findall(text)[:1]:
        check_marks(section, "", r"\n[ \t]*\d", watch)
    lines, reader = re.split(r"\r\n|\r|\n", text), _Reader()
    graph = reader.graph
    watch.begin(tr("Reading the file"), len(lines))
    for number, line in enumerate(lines, 1):
        if not number % 1024:
            watch.advance(number)
            graph.check_counts()
        words = [inner or bare for inner, bare in _WORD.findall(line)]
        if not words or words[0].startswith("%"):
            continue
        later = ("*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
        if graph.nodes.fixed and words[0].lower() in later:
            notes.append(tr("Only the first network was read, up to line {number}.", number=number))
            break
        try:
            reader.take(words)
        except InputError as error:
            raise error.at(line_place(number)) from None
    reader.end_section()
    notes += [timeless_note()] * reader.timed
    if "weight" in graph.edges.columns:
        graph.edges.fill("weight", "1")
    if all(set(graph.nodes.columns.get(axis, {}).values()) == {"0.0"} for axis in "xy"):
        del graph.nodes.columns["x"], graph.nodes.columns["y"]  # How networkx writes no position.
    return names.opened(graph, (), notes, options, watch)
