"""Template filters for the product's own number formats and names."""

from collections.abc import Iterable
from typing import Any

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from stations import display
from stations.calculation import rounding
from stations.files.source import MOST_BYTES
from stations.findings.clearances import legend
from stations.old_studies.study import Source
from stations.vocabulary import STATUS_NAMES

register = template.Library()
register.filter("plain", rounding.plain)
register.filter("decibels", rounding.decibels)
register.filter("counted", display.counted)
register.filter("status_name", lambda status: STATUS_NAMES[status])


@register.simple_tag
def patch(source: Source, picture_url: str) -> SafeString:
    """The strip of a page's picture that holds a line, as wide as the text of a page."""
    left, top, right, bottom = source["box"]
    return format_html(
        '<svg viewBox="{} {} {} {}" aria-hidden="true"><image href="{}" width="{}"/></svg>',
        *(f"{edge:.1f}" for edge in (left - 4, top + 0.5, max(right - left + 8, 480), bottom - top)),
        picture_url,
        f"{source['page_width_pt']:.1f}",
    )


@register.simple_tag
def keep_out_legend(rows: Iterable[Any]) -> SafeString | str:
    """The footnote for a table whose rows each have a `keep_out`."""
    words = legend([[row.keep_out for row in rows]])
    return format_html('<p class="aside roomy">{}</p>', words) if words else ""


@register.simple_tag
def most_bytes() -> str:
    """The largest file that any page takes."""
    return str(MOST_BYTES)
