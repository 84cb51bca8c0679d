"""Keeps the catalogues in step with the source: `python -m tests.translations`.

It adds new sentences to each `.ts` file for Qt Linguist, drops unused ones, and compiles the `.qm`.
"""

import ast
import json
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import PySide6

import pwlgui
from pwlgui.resource_files import RESOURCES

CATALOGUES = sorted((RESOURCES / "translations").glob("*.ts"))


def sentences():
    found = set()
    for path in Path(pwlgui.__file__).parent.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("tr", "mark"):
                found.update(arg.value for arg in call.args[:1] if isinstance(arg, ast.Constant))
    for path in (RESOURCES / "examples").glob("*.json"):
        example = json.loads(path.read_bytes())
        found.update([example["title"], example["description"]])
    return found


def read(catalogue):
    messages = ElementTree.parse(catalogue).iter("message")
    return {each.findtext("source"): each.findtext("translation") for each in messages}


def write(catalogue, translations):
    root = ElementTree.Element("TS", version="2.1", language=catalogue.stem.partition("_")[2])
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "pwlgui"
    for source in sorted(sentences()):
        message, text = ElementTree.SubElement(context, "message"), translations.get(source)
        message.tail = "\n"
        ElementTree.SubElement(message, "source").text = source
        state = {} if text else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = text
    ElementTree.ElementTree(root).write(catalogue, "utf-8", xml_declaration=True)
    subprocess.run([Path(PySide6.__file__).with_name("lrelease"), catalogue], check=True)


if __name__ == "__main__":
    for each in CATALOGUES:
        write(each, read(each))
