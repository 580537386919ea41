"""The manual's links lead somewhere."""
import re

import pytest
from conftest import ROOT


def prose_of(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors_of(target))


@pytest.mark.quick
def test_links_and_anchors_exist():
    links = [(page, link) for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
             for link in re.findall(r"\]\(([^)\s:]+)\)", prose_of(page))]
    assert len(links) > 100
    assert [f"{page.name}: {link}" for page, link in links if not leads_somewhere(page, link)] == []
