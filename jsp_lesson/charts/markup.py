"""Building HTML and SVG. Every string is escaped unless it is already Markup, so names stay text."""

import base64
from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

from ..messages import get_language

_VOID = {"br", "img", "input", "meta"}


def join(children: Iterable[object]) -> Markup:
    """Concatenate text, markup and nested lists of them. None and False add nothing."""
    parts = []
    for child in children:
        # An Operation is a named tuple, and is shown by its name.
        if isinstance(child, Iterable) and not isinstance(child, str) and not hasattr(child, "_fields"):
            parts.append(join(child))
        elif child is not None and child is not False:
            parts.append(escape(child))
    return Markup("".join(parts))


def h(tag: str, /, *children: object, **attributes: object) -> Markup:
    """An element. `class_` is written as class, `aria_label` as aria-label; None and False are left out."""
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{_value(value)}"'
        for name, value in attributes.items()
        if value is not None and value is not False
    )
    return Markup(f"<{tag}{written}>" if tag in _VOID else f"<{tag}{written}>{join(children)}</{tag}>")


def _value(value: object) -> object:
    if isinstance(value, float):
        return f"{value:.2f}".rstrip("0").rstrip(".")
    return "" if value is True else value if isinstance(value, int) else escape(value)


def table(header: Sequence[object], rows: Iterable[Iterable[object]], **attributes: object) -> Markup:
    """A plain table."""
    head = h("thead", h("tr", (h("th", cell) for cell in header))) if header else None
    return h(
        "table", head, h("tbody", (h("tr", (h("td", cell) for cell in row)) for row in rows)), **attributes
    )


def image(svg: str, alt: str) -> Markup:
    """An SVG as an <img>: the one form that an untrusted notebook shows, and that nbval compares."""
    source = "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
    return h("img", src=source, alt=alt, style="max-width:100%;height:auto;background:#fff;color:#1c1c1c")


def page(title: str, style: str, *body: object) -> bytes:
    """A whole HTML file."""
    viewport = h("meta", name="viewport", content="width=device-width")
    head = h("head", h("meta", charset="utf-8"), viewport, h("title", title), h("style", Markup(style)))
    return f"<!doctype html>\n{h('html', head, h('body', *body), lang=get_language())}\n".encode()
