"""Telling a file's format from its content, since extensions lie."""

import re

from pwlgui.formats.files.source import head_text, marked_encoding
from pwlgui.model.errors import InputError
from pwlgui.model.text import mark, tr

WORKBOOKS = ("xlsx", "ods", "xls")

_UNREADABLE = (
    (
        rb"\x1f\x8b|\x28\xb5\x2f\xfd|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf",
        mark("the file is compressed; unpack it first"),
    ),
    (rb"\x89PNG|%PDF-|\xff\xd8\xff|GIF8[79]a", mark("this is a picture or a PDF, not a network")),
    (
        rb"\\ Minimum-cost flow|\s*(?:strict )?(?:di)?graph\b[^\n,;\t]*\{",
        mark("LP and DOT files can be written, but not opened"),
    ),
)
_AS_TABLES = mark("export its arcs and nodes as CSV tables")
_AS_GRAPH = mark("export it as GraphML, or list its arcs in a table (from, to, cost, capacity)")
_AS_WORKBOOK = mark("open it in a spreadsheet program and save it as xlsx")
_FROM_MODEL = mark("copy its data into a table of arcs (from, to, cost, capacity) and one of nodes")
_LINKS_ONLY = mark("keep the rows of links, with their headings, and save them as CSV")
_TELLING = 8192
"""How far into a text its format must show."""
_FOREIGN = (
    ("TNTP", r"(?mi)^<(?:NUMBER OF (?:ZONES|NODES|LINKS)|END OF METADATA)>", _LINKS_ONLY),
    ("LEMON (LGF)", r"(?m)^@(?:nodes|arcs|edges|red_nodes)\b[ \t\w]*$", _FROM_MODEL),
    ("draw.io", r"\A(?:<[?!][^>]*>\s*)*<(?:mxfile|mxGraphModel)\b", _AS_GRAPH),
    ("SVG", r"\A(?:<[?!][^>]*>\s*)*<svg\b", _AS_GRAPH),
    ("XGMML", r"\A<[\s\S]{0,2000}cs\.rpi\.edu/XGMML", _AS_GRAPH),
    ("KML", r"\A(?:<[?!][^>]*>\s*)*<kml\b", _AS_TABLES),
    ("OpenStreetMap", r"\A(?:<[?!][^>]*>\s*)*<osm\b", _AS_TABLES),
    ("Excel 2003 XML", r"\A(?:<[?!][^>]*>\s*)*<(?:ss:)?Workbook\b", _AS_WORKBOOK),
    ("HTML", r"(?i)\A(?:<[?!][^>]*>\s*)*<(?:html|table|head|meta)\b", _AS_WORKBOOK),
    ("MPS", r"(?m)^ROWS\s*\n\s+[NLGE]\s", _FROM_MODEL),
    (
        "CPLEX LP",
        r"(?ims)^(?:min|max)imi[sz]e\s*$.*^(?:subject to|such that|s\.?t\.?)\s*$",
        _FROM_MODEL,
    ),
    (
        "AMPL (MathProg)",
        r"(?m)^[ \t]*(?:param\b|set |var )[^,\n]*(?::=|\{\w|:\s*\n.*:=)",
        _FROM_MODEL,
    ),
    ("GAMS", r"(?im)^\s*solve\s+\w+\s+(?:using|m(?:in|ax)imizing)\b.*;", _FROM_MODEL),
    ("Matrix Market", r"\A%%MatrixMarket", _AS_TABLES),
    ("TSPLIB", r"(?m)^(?:NODE_COORD|EDGE_WEIGHT)_SECTION\s*$", _AS_TABLES),
    ("UCINET DL", r"(?i)\Adl[\s,]+n\w?\s*=", _AS_GRAPH),
    ("Mermaid", r"\A(?:graph|flowchart) +(?:LR|RL|TD|TB|BT)\b", _AS_GRAPH),
)
_FOREIGN_BINARY = (
    ("SQLite", rb"SQLite format 3\0"),
    ("Parquet", rb"PAR1\x15"),
    ("Shapefile", rb"\0\0\x27\x0a\0"),
    ("MATLAB", rb"MATLAB \d\.\d MAT-file"),
    ("HDF5", rb"\x89HDF"),
    ("Python pickle", rb"\x80(?:[\x04\x05]\x95|[\x02\x03][c}\]])"),
)
_GEOJSON = re.compile(r'"type"\s*:\s*"(?:FeatureCollection|Feature|Topology)"')
_XML_ROOT = re.compile(r"(?:<!--.*?-->\s*|<[?!][^>]*>\s*)*+<(?:\w+:)?([\w-]+)", re.DOTALL)
_GML = re.compile(r'(?:#.*\s+|\w+[ \t]+(?:"[^"]*"|[-+\d.]+)\s+)*+graph\s*\[')
_PAJEK = re.compile(r"(?:%.*\s+)*+\*(?:network\b|vertices[ \t]+\d)", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_JSON = re.compile(r'\{\s*(?:["\'}/]|\w+\s*:|$)|\[\s*(?:[\[{"\]]|[-\d.]+\s*[,\]])')
_DIMACS_COMMENTS = r"(?:c(?:[^\w,;\n][^\n]*+)?(?:\n\s*+|\Z))"
# The problem line anywhere, or a broken file that at least starts in the right way.
_DIMACS = re.compile(
    r"(?im:^[ \t]*p[ \t]+(?:min|max|asn|sp|edge|mat)[ \t]+\d+[ \t]+\d+[ \t]*$)"
    rf"|\A{_DIMACS_COMMENTS}*+(?:p m(?:in|ax)\b|n +\d+ +\S+\n|a(?: +-?\d+){{5}}\s)"
    rf"|\A{_DIMACS_COMMENTS}++\Z"
)


def detect(data: bytes, suffix: str) -> str:
    """The key of the format. The extension only decides whose complaint a broken file gets."""
    if data.startswith(b"PK\x03\x04"):
        return "ods" if b"opendocument" in data[:100] else "xlsx"
    if re.match(
        rb"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04\x06\x08\x10]\0..\x10\0", data[:8], re.S
    ):
        return "xls"
    for name, start in _FOREIGN_BINARY:
        if re.match(start, data[:200]):
            raise _foreign(name, _AS_TABLES)
    for signature, reason in _UNREADABLE:
        if re.match(signature, data[:200]):
            raise InputError(tr(reason))
    head = head_text(data).replace("\r", "\n").lstrip()
    if not head and not data.strip(b" \t\r\n\0\xef\xbb\xbf\xff\xfe"):
        raise InputError(tr("the file is empty"))
    if ("\0" in head or "\ufffd" in head) and len(_CONTROL.findall(head)) > len(head) / 25:
        raise InputError(tr("this is a binary file, not a network, a table or a graph"))
    return _text_format(data, head, suffix)


def _text_format(data: bytes, head: str, suffix: str) -> str:
    if _JSON.match(head):
        return _json_format(data, head)
    if _GML.match(head):
        return "gml"
    if _PAJEK.match(head):
        return "pajek"
    root = found[1] if (found := _XML_ROOT.match(head)) else ""
    if key := {"graphml": "graphml", "gexf": "gexf", "document": "ods"}.get(root):
        return key
    for name, pattern, advice in _FOREIGN:
        if re.search(pattern, head[:_TELLING]):
            raise _foreign(name, advice)
    if re.match(r"<[?!\w]", head):
        return "graphml"
    if _DIMACS.search(head):
        return "dimacs"
    if suffix.lower() == ".json" and ("{" in head or not re.search(r"[,;\t|].*\n", head)):
        return "native"
    return "csv"


def _json_format(data: bytes, head: str) -> str:
    if '"pwlgui-network"' in head:
        return "native"
    if _GEOJSON.search(head):
        raise _foreign("GeoJSON", _AS_TABLES)
    text = data.decode(marked_encoding(data) or "latin-1", "replace")
    linked = '"pwlgui-network"' not in text and re.search(r'"(?:links|edges)"\s*:\s*\[', text)
    return "node-link" if linked else "native"


def _foreign(name: str, advice: str) -> InputError:
    message = tr("{format} files cannot be opened; {advice}")
    return InputError(message.format(format=name, advice=tr(advice)))
