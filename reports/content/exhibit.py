"""One exhibit for several antennas: an application, a site, or a station file."""

from reports.blocks import Block, Contents, Document, Heading, Paragraph, numbered
from reports.content import combined, frame, method
from reports.content.antenna_tables import antenna_tables, findings_table
from reports.content.appendix import appendix
from reports.content.combined import Pictures
from reports.content.exhibit_frame import closing, document, opening, outcome, verdict
from reports.content.exhibit_measures import measures
from reports.content.formulas import formulas
from reports.content.locations import locations
from reports.content.terminals import exhibit_conditions
from reports.markup import bold
from stations.findings import site as site_findings
from stations.snapshots.exhibit import Exhibit

# With no more plans than this and no appendix, an exhibit is short enough to leaf through.
MOST_PLANS_WITHOUT_CONTENTS = 3


def exhibit_study(exhibit: Exhibit, logo_png: bytes | None = None, picture: Pictures = None) -> Document:
    """The full exhibit. `picture` is the one under a saved site's plan, or those of several by their SHA-256."""
    plans = len(exhibit.sites) - len(site_findings.tabled_sites(exhibit))
    contents: list[Block] = [Paragraph(bold("Contents"), "lead_in"), Contents()]
    has_contents = exhibit.with_appendix or plans > MOST_PLANS_WITHOUT_CONTENTS
    blocks: list[Block] = [
        *opening(exhibit, logo_png),
        Heading("Findings in brief"),
        verdict(exhibit),
        *frame.open_items(exhibit.objections),
        findings_table(exhibit),
        *(combined.places(exhibit, exhibit.sites[0]) if len(exhibit.sites) == 1 else []),
        *frame.amendment(exhibit.stamp),
        *(contents if has_contents else []),
        *method.purpose_and_method(exhibit.stations),
        *formulas(exhibit.stations),
        *antenna_tables(exhibit),
        *locations(exhibit),
        *combined.sites(exhibit, picture),
        *exhibit_conditions(exhibit),
        *measures(exhibit),
        Heading("Conclusion"),
        Paragraph(outcome(exhibit)),
        *frame.open_items(site_findings.open_items(exhibit)),
        *closing(exhibit),
        *(appendix(exhibit) if exhibit.with_appendix else []),
    ]
    return document(exhibit, numbered(blocks))
