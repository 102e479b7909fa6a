"""The appendix of an exhibit: the arithmetic and figures of each type of antenna."""

from collections.abc import Iterator

from reports.blocks import Block, Heading, Paragraph, demoted
from reports.content import parameters
from reports.content.antenna_tables import type_label
from reports.content.distances import distance_sections
from reports.content.zones import zone_sections
from stations.snapshots.exhibit import Exhibit


def appendix(exhibit: Exhibit) -> Iterator[Block]:
    for alike in exhibit.antennas.types:
        index = max(alike, key=lambda one: exhibit.stations[one].results["keep_out_m"]["uncontrolled"])
        station = exhibit.stations[index]
        yield Heading(f"Appendix, antenna {exhibit.antennas.label(index)}: {station.name}", new_page=True)
        if alike[1:]:
            yield Paragraph(
                f"{type_label(exhibit, alike)}: the levels below serve for all {len(alike):,}. The clearances are "
                "worked for this one, since none needs a longer keep-out distance."
            )
        yield from demoted(
            [*parameters.inputs_and_parameters(station), *zone_sections(station), *distance_sections(station)]
        )
