import re

import pytest

from pwlgui.resource_files import RESOURCES

README = RESOURCES.parent / "README.md"
PAGES = sorted((RESOURCES / "docs").glob("*.md"))


def links(page):
    found = re.findall(r"\]\(([^)]+)\)", page.read_text(encoding="utf-8"))
    return {(page.parent / target).resolve() for target in found}


@pytest.mark.parametrize("page", [README, *PAGES], ids=lambda page: page.name)
def test_every_link_and_picture_exists(page):
    assert [target for target in links(page) if not target.exists()] == []


def test_the_readme_lists_every_page():
    assert links(README) >= {page.resolve() for page in PAGES}
