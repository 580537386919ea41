"""A page without scripts or outside files. Every text is escaped unless it is already `Html`."""
import base64
import html
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple, Optional, Union

from .plots import Figure, render


class Html(str):
    """Markup that `tag` made."""


def joined(*pieces: str) -> Html:
    return Html("".join(piece if isinstance(piece, Html) else html.escape(piece) for piece in pieces))


def tag(name: str, /, *children: str, **attributes: object) -> Html:
    """An attribute's name may end in an underscore, as class_ must; an empty one is left out."""
    opening = "".join(f' {key.rstrip("_")}="{html.escape(str(value))}"' for key, value in attributes.items() if value)
    inner = joined(*children)
    return Html(f"<{name}{opening}>" if name in ("img", "meta") else f"<{name}{opening}>{inner}</{name}>")


def table(head: Sequence[str], rows: Iterable[Sequence[str]], words: Iterable[int] = (0,), caption: str = "") -> Html:
    """The columns in `words` hold text, and the others numbers."""
    kinds = ["" if column in set(words) else "number" for column in range(len(head))]
    body = [tag("tr", *(tag("td", cell, class_=kind) for cell, kind in zip(row, kinds))) for row in rows]
    top = tag("thead", tag("tr", *(tag("th", cell, class_=kind) for cell, kind in zip(head, kinds))))
    whole = tag("table", tag("caption", caption) if caption else "", top if any(head) else "", tag("tbody", *body))
    return tag("div", whole, class_="table") if body else Html()


def side_by_side(*blocks: Html) -> Html:
    return tag("div", *blocks, class_="row") if any(blocks) else Html()


def folded(summary: str, *blocks: Html) -> Html:
    return tag("details", tag("summary", summary), *blocks)


def note(text: str) -> Html:
    return tag("p", text, class_="note")


def verdict(level: str, headline: str, reason: str, troubles: Sequence[str]) -> Html:
    """`level` is good, doubtful or bad."""
    return tag("div", tag("strong", headline), tag("p", reason[:1].upper() + reason[1:]) if reason else "",
               tag("ul", *(tag("li", trouble) for trouble in troubles)) if troubles else "",
               class_=f"verdict {level}", id="verdict")


def cards(figures: Iterable[tuple[str, str]]) -> Html:
    return tag("dl", *(tag("div", tag("dt", label), tag("dd", value)) for label, value in figures), class_="cards")


class Picture(NamedTuple):
    name: str
    figure: Figure
    caption: str


class Section(NamedTuple):
    title: str
    blocks: Sequence[Union[Html, Picture]]


class Page:
    """Takes sections one at a time, so that only their figures are alive at once."""

    def __init__(self, title: str, subtitle: str, file_type: Optional[str]) -> None:
        self.title, self.subtitle, self.file_type = title, subtitle, file_type
        self.lead: list[Html] = []
        self.sections: dict[str, Html] = {}
        self.files: dict[str, bytes] = {}  # of the figures, if a file type is asked for

    def _show(self, picture: Picture) -> Html:
        drawn = render(picture.figure, "svg")
        stem = name = re.sub(r"[^\w-]+", "_", picture.name)[:60]
        while f"{name}.{self.file_type}".lower() in map(str.lower, self.files):
            name = f"{stem}_{len(self.files)}" if name == stem else f"{name}_"
        if self.file_type:
            self.files[f"{name}.{self.file_type}"] = drawn if self.file_type == "svg" else render(picture.figure, "png")
        width, height = (round(100 * inches) for inches in picture.figure.get_size_inches())
        image = tag("img", src=f"data:image/svg+xml;base64,{base64.b64encode(drawn).decode()}",
                    alt=picture.name.replace("_", " "), width=width, height=height)
        return tag("figure", image, tag("figcaption", picture.caption) if picture.caption else "")

    def add(self, section: Section) -> None:
        blocks = [self._show(block) if isinstance(block, Picture) else block for block in section.blocks if block]
        if blocks:
            self.sections[section.title] = tag("section", tag("h2", section.title), *blocks,
                                               id=f"part{len(self.sections)}")

    def text(self) -> str:
        policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
        head = tag("head", tag("meta", charset="utf-8"),
                   tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
                   tag("meta", content=policy, **{"http-equiv": "Content-Security-Policy"}), tag("title", self.title),
                   tag("style", Html(Path(__file__).with_name("page.css").read_text(encoding="utf-8"))))
        links = tag("nav", *(tag("a", title, href=f"#part{index}") for index, title in enumerate(self.sections)))
        body = tag("body", tag("h1", self.title), note(self.subtitle), *self.lead, links, *self.sections.values())
        return f"<!DOCTYPE html>\n{tag('html', head, body, lang='en')}\n"
