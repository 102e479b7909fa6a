"""Studies in twelve house styles, each with a planted error, and ways to set them as files.

The figures were worked apart from the product. For 2.4 m, 14,250 MHz, 49.2 dBi and 40 W: λ = 0.02104 m, A = 4.524 m²,
η = 0.648, Rnf = 68.45 m, Rff = 164.3 m; surface 3.537, ground 0.884, near field 2.290 and far field 0.981 mW/cm².
"""

import random
import re
from io import BytesIO
from typing import NamedTuple

import docx
import openpyxl
from reportlab.pdfgen.canvas import Canvas

from stations.figures.fonts import REGULAR, width_pt
from stations.old_studies.documents import read_document
from stations.old_studies.outcome import outcomes_of
from tests.samples import DAY

KU = {"diameter_m": 2.4, "frequency_mhz": 14_250, "gain_dbi": 49.2, "power_w": 40}
NEAR_END, FAR_START = "derived.near_field_extent_m", "derived.far_field_start_m"
SURFACE, GROUND, NEAR, FAR, FEED, OFF_AXIS = (
    f"zones.{zone}.density_mw_cm2"
    for zone in ("surface", "ground", "near_field", "far_field", "feed", "near_field_off_axis")
)


class Layout(NamedTuple):
    text: str
    inputs: dict
    # Each figure that must be found, with the cause of its error, if it has one.
    causes: dict


LAYOUTS = {
    "label, value, unit": Layout(
        """Radiation hazard analysis
Applicant: Prairie Uplink LLC
Call sign: E990123
Antenna diameter\t2.4\tm
Receive frequency\t11,950\tMHz
Transmit frequency\t14,250\tMHz
Receive gain\t47.6\tdBi
Transmit gain\t49.2\tdBi
Power at the flange\t40\tW
Feed diameter\t14.6\tcm
Near field extent\t68.4\tm
Far field distance\t164.3\tm
Near field power density\t2.290\tmW/cm²
Far field power density\t0.981\tmW/cm²
Power density at the feed\t955.7\tmW/cm²
Reflector surface power density\t1.768\tmW/cm²
Limit for the general population\t1.0\tmW/cm²""",
        KU | {"feed_diameter_cm": 14.6, "applicant": "Prairie Uplink LLC", "call_sign": "E990123"},
        {NEAR_END: None, FAR_START: None, NEAR: None, FAR: None, FEED: None, SURFACE: "half_density"},
    ),
    "formulas between": Layout(
        """Exposure worksheet
Dish diameter, D = 2.4 meters
Operating frequency, F = 14.25 GHz
Wavelength, λ = 300/F = 0.2105 m
Antenna gain, G = 49.2 dBi
Transmit power, P = 40 watts
1. Near field
Rnf = D^2/(4 λ) = 6.84 m
2. Far field
Rff = 0.6 D^2/λ = 16.4 m
3. Main reflector surface
S = 4 P/A = 4 (40)/4.524 = 35.37 W/m²
= 3.537 mW/cm²""",
        KU,
        {
            "derived.wavelength_m": "wavelength_scale",
            NEAR_END: "wavelength_scale",
            FAR_START: "wavelength_scale",
            SURFACE: None,
        },
    ),
    "results first, by region": Layout(
        """Summary of expected levels
Region\tDistance (m)\tLevel (mW/cm²)\tAssessment
Far field\t164.3\t0.981\tSatisfies
Near field\t68.4\t0.884\tSatisfies
Transition region\t\t<2.290\tPotential hazard
Main reflector\t\t3.537\tPotential hazard
Between the reflector
and the ground\t\t0.884\tSatisfies
Station data
Aperture diameter (m)\t2.4
Uplink frequency (GHz)\t14.25
Gain (dBi)\t49.2
Input power (W)\t40""",
        KU,
        {NEAR_END: None, FAR_START: None, FAR: None, SURFACE: None, GROUND: None, NEAR: "quarter_density"},
    ),
    "prose": Layout(
        """Statement on radio frequency exposure
The station will use a reflector whose diameter is 2.4 meters (7.9 feet), and it will
transmit at a frequency of 14.25 GHz with a gain of 49.2 dBi toward the satellite. Although the
amplifier is rated for a power of 125 watts, the greatest power at the flange will be 40 watts in service.
Along the beam, the near field of this antenna extends to a distance of 68.5 meters, and within the
near field the greatest power density is 2.29 mW/cm² at any place on the axis of the antenna.
Over the face of the dish, we find that the power density at the reflector surface is 0.884 mW/cm² at most.""",
        KU,
        {NEAR_END: None, NEAR: None, SURFACE: "quarter_density"},
    ),
    "centimeters and milliwatts": Layout(
        """RF hazard calculation
Reflector diameter: 240 cm
Frequency: 14250 MHz
Wavelength: 2.104 cm
Transmit gain: 49.2 dBi
Feed input power: 40,000 mW
Aperture area: 45,239 cm²
Near field distance: 6,845 cm
Near field power density: 22.90 mW/cm sq
Surface power density: 3.537 mW/cm sq""",
        KU,
        {"derived.wavelength_m": None, "derived.area_m2": None, NEAR_END: None, SURFACE: None, NEAR: "unit_slip"},
    ),
    "amplifier, loss and feed": Layout(
        """Non-ionizing radiation report
Parameter\tUnit\tValue
Antenna diameter\tm\t2.4
Frequency\tMHz\t14250
HPA output power\tW\t80
Waveguide loss\tdB\t3.01
Power at the feed\tW\t40.0
Antenna gain\tdBi\t49.2
Near field power density\tmW/cm²\t2.290
Far field power density\tmW/cm²\t0.981
Reflector surface power density\tmW/cm²\t3.537
Power density between antenna and ground\tmW/cm²\t0.0354""",
        KU | {"power_w": 80, "line_loss_db": 3.01},
        {"derived.flange_power_w": None, NEAR: None, FAR: None, SURFACE: None, GROUND: "hundredth"},
    ),
    "value first": Layout(
        """Power density study
2.4 m\tAntenna diameter
14.25 GHz\tTransmit frequency
49.2 dBi\tAntenna gain
16.02 dBW\tPower at the flange
2.290 mW/cm²\tNear field power density
3.082 mW/cm²\tFar field power density
3.537 mW/cm²\tReflector surface power density""",
        KU,
        {NEAR: None, SURFACE: None, FAR: "stray_pi"},
    ),
    "scanned": Layout(
        """RADIATION HAZARD STUDY
Antenna Diarneter = 2.4 rneters
Transmlt Frequency = 14.25 GHz
Antenna Gain = 49.2 d8i
Transmit Powar = 40 Watts
Near Fleld Distance = 68.45 m
2
Near Fie1d Power Density = 2.290 mW/cm
Main Refiector Surface Power Densily = 1.768 rnW/crn2""",
        KU,
        {NEAR_END: None, NEAR: None, SURFACE: "half_density"},
    ),
    "columns of units": Layout(
        """Exposure summary
Zone\tRange (m)\tW/m²\tmW/cm²
Antenna surface\tn/a\t17.68\t1.768
Near field\t0 to 68.4\t22.90\t2.290
Far field\tbeyond 164.3\t9.81\t0.981
The maker lists the gain of this 2.4 meter (7.9 foot) dish as 47.6 dBi on receive and 49.2 dBi on transmit at 14.25 GHz.
Its amplifier could give 125 watts, and is held down in service at all times, so that 40 watts reach the feed.""",
        KU,
        {NEAR_END: None, FAR_START: None, NEAR: None, FAR: None, SURFACE: "half_density"},
    ),
    "worked in steps": Layout(
        """Power density worksheet
D = 2.4 m
f = 14.25 GHz
P = 40 W
G = 49.2 dBi
Step 1. Near field.
Snf = 16ηP/(πD^2)
= 16 (0.648)(40) / (3.1416 x 5.76)
= 22.9 mW/cm²""",
        KU,
        {NEAR: "unit_slip"},
    ),
    # 0.6 m × 0.3 m at 14,500 MHz, 35 dBi and 16 W: η = 0.5976, and D = 0.6708 m.
    "panel": Layout(
        """Flat panel terminal: exposure analysis
Antenna width\t0.6 m
Antenna height\t0.3 m
Frequency\t14.5 GHz
Gain\t35 dBi
Transmit power\t16 W
Near field extent\t4.35 m
Far field distance\t10.45 m
Near field power density\t21.25 mW/cm²
Power density at the antenna surface\t35.56 mW/cm²""",
        {"antenna_type": "rectangular", "width_m": 0.6, "height_m": 0.3, "frequency_mhz": 14_500, "power_w": 16},
        {NEAR_END: "panel_width", FAR_START: "panel_width", NEAR: None, SURFACE: None},
    ),
    # 50 W into 15 dBi at 1,626 MHz is 1,581 W: √(1581/4π·10) = 3.55 m, and 5.68 m with the reflection.
    "point source": Layout(
        """Exposure from a helical antenna
Frequency: 1626 MHz
Transmitter power: 50 W
Antenna gain: 15 dBi
EIRP: 31.99 dBW
Safe distance, uncontrolled: 3.55 m""",
        {"antenna_type": "point_source", "frequency_mhz": 1626, "gain_dbi": 15, "power_w": 50},
        {"derived.eirp_dbw": None, "safe_distance_m.uncontrolled": "no_ground_reflection"},
    ),
}
# The second is 1.2 m, 43.2 dBi and 8 W: Rnf = 17.11 m; near field 1.841 and surface 2.829 mW/cm².
SIDE_BY_SIDE = """Radiation hazard study
Parameter\tUnit\tHub\tRemote
Antenna diameter\tm\t2.4\t1.2
Frequency\tGHz\t14.25\t14.25
Antenna gain\tdBi\t49.2\t43.2
Power at the flange\tW\t40\t8
Near field extent\tm\t68.4\t17.1
Near field power density\tmW/cm²\t2.290\t1.841
Reflector surface power density\tmW/cm²\t3.537\t1.415"""
INPUTS = """Radiation hazard analysis
Antenna diameter\t2.4 m
Transmit frequency\t14250 MHz
Transmit gain\t49.2 dBi
Power at the flange\t40 W
"""
SOUND = f"""{INPUTS}Near field extent\t68.4 m
Distance to far field\t164.3 m
Near field power density\t2.290 mW/cm2
Far field power density\t0.981 mW/cm2
Reflector surface power density\t3.537 mW/cm2
"""


def as_text(text):
    return text.encode()


def as_pdf(text, *, turned=False, encrypt=None):
    """Its words are stored in a shuffled order, and each ² is a small raised 2."""
    output, size = BytesIO(), 9
    canvas = Canvas(output, pagesize=(792, 792), encrypt=encrypt)
    lines = text.splitlines()
    for start in range(0, len(lines), 50):
        pieces = []
        for row, line in enumerate(lines[start : start + 50]):
            x = 0
            for column, cell in enumerate(line.split("\t")):
                x = max(x + 16, 150 + 90 * column) if column else 40
                for word in re.findall("²|[^² ]+| ", cell):
                    pieces.append((x, 750 - 14 * row + 3.5, "2", 6) if word == "²" else (x, 750 - 14 * row, word, size))
                    x += width_pt(*pieces[-1][2:])
        random.Random(start).shuffle(pieces)
        if turned:
            canvas.transform(0, 1, -1, 0, 792, 0)
        for x, y, word, word_size in pieces:
            canvas.setFont(REGULAR, word_size)
            canvas.drawString(x, y, word.strip())
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def as_word(text):
    document, output = docx.Document(), BytesIO()

    def write(paragraph, words):
        for part in re.split("(²)", words):
            paragraph.add_run(part.replace("²", "2")).font.superscript = part == "²"

    for line in text.splitlines():
        cells = line.split("\t")
        if len(cells) == 1:
            write(document.add_paragraph(), line)
        else:
            for cell, words in zip(document.add_table(1, len(cells)).rows[0].cells, cells, strict=True):
                write(cell.paragraphs[0], words)
    document.save(output)
    return output.getvalue()


def as_workbook(text):
    book, output = openpyxl.Workbook(), BytesIO()
    for line in text.splitlines():
        book.active.append([float(cell) if re.fullmatch(r"[\d.]+", cell) else cell for cell in line.split("\t")])
    for cell in (cell for row in book.active for cell in row if cell.data_type == "f"):
        cell.data_type = "s"
    book.save(output)
    return output.getvalue()


def checked(content):
    return outcomes_of(read_document(content if isinstance(content, bytes) else content.encode(), "Old_study.x"), DAY)
