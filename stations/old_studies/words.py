"""The words that tell what a number is. To teach the reader a new label, add to a pattern here.

Patterns are searched for in a label that is in lower case, with hyphens as spaces. Of the rules for a number's kind of
unit, the first that matches wins. A rule with no slot claims a number that is of no use.
"""

from typing import NamedTuple

from stations.inputs.units import Kind


class LabelRule(NamedTuple):
    slot: str | None
    kinds: tuple[Kind, ...]
    pattern: str
    unless: str = ""


def level(zone: str) -> str:
    return f"zones.{zone}.density_mw_cm2"


def _symbol(*symbols: str) -> str:
    """A pattern for these symbols on the left of an equation or alone, and not inside a formula."""
    return rf"(?:^[^=]*?(?<![a-z/*·])(?:{'|'.join(symbols)})[ )]*(?::?=|$|\((?:m|ft|mw|w)\b))"


NEAR_END, FAR_START = "derived.near_field_extent_m", "derived.far_field_start_m"
OFF_AXIS = "off axis"  # near or far, as the arithmetic shows

RECEIVE = r"\b(receive\w*|rx|rcv|down ?link|lna|lnb|g/t)\b"
TRANSMIT = r"\b(transmit\w*|tx|xmit|up ?link)\b"
LIMIT = (
    r"(?<!field )\blimit(s|ed)?\b|permissible|permitted|\bmpe[cu]?\b|\bansi\b|allow(ed|able)|threshold|averaged"
    r"|safe(ty)? (level|power|exposure)|guideline|margin"
)
_NEAR, _FAR = r"near ?(field|zone)|fresnel", r"far ?(field|zone)|fraunhofer"
_OFF = r"off ?(axis|access|beam)|side ?lobe|one diameter|diameter (removed|away|from)"
_FEED = r"\bfeed|sub ?reflector|\bhorn|flange|\bwaveguide"
_SAFE = (
    r"\bsafe|keep out dist|compliance (dist|bound)|(minimum|separation|mpe) distance|distance (to|for|at|where)"
    r"|limit (of\W+at|is met)"
)
_PUBLIC, _WORKERS = r"un ?controlled|general (pop|pub)|\bpublic", r"controlled|occupational|worker"
_SIZE = r"diameter|\bdiam?\b|\b(ant\w*|dish|reflector|aperture) ?size|^\W*size\W*$"
_LENGTH: tuple[Kind, ...] = ("length",)
_LEVEL: tuple[Kind, ...] = ("level",)

RULES = (
    # Levels
    LabelRule(None, _LEVEL, LIMIT),
    LabelRule(
        None,
        _LEVEL,
        r"(minimum|mid ?point|middle|end)\b.*transition|transition.*\b(minimum|min|mid ?point|end)\b|behind|back of",
    ),
    LabelRule(None, _LEVEL, r"for example|\baway\b", rf"{_OFF}|diameter"),
    LabelRule(
        level("near_field_off_axis"), _LEVEL, rf"(?=.*({_OFF})).*({_NEAR}|transition|(\b|pd|s)nf\b|diameter)", _FAR
    ),
    LabelRule(level("far_field_off_axis"), _LEVEL, rf"(?=.*({_OFF})).*({_FAR}|\bdeg|°|side ?lobe|(\b|pd|s)ff\b)"),
    LabelRule(OFF_AXIS, _LEVEL, _OFF),
    LabelRule(level("ground"), _LEVEL, r"\bground\b|(antenna|reflector) edge"),
    LabelRule(level("transition"), _LEVEL, r"\btran(sition\w*|s?\.? region)"),
    LabelRule(level("far_field"), _LEVEL, rf"({_FAR})(?!.*({_NEAR}))"),
    LabelRule(level("near_field"), _LEVEL, _NEAR),
    LabelRule(level("feed"), _LEVEL, _FEED, r"power (at|into|to) (the )?(feed|flange)"),
    LabelRule(None, _LEVEL, r"radome"),
    LabelRule(level("surface"), _LEVEL, r"surf|reflector|\baperture|\b(antenna|panel|array) face|at the antenna"),
    LabelRule(level("near_field"), _LEVEL, _symbol("s ?nf", "pd ?nf", "w ?nf?")),
    LabelRule(level("far_field"), _LEVEL, _symbol("s ?ff", "pd ?ff", "w ?ff?")),
    LabelRule(level("transition"), _LEVEL, _symbol("s ?tr?", "pd ?tr?", "wt")),
    LabelRule(level("ground"), _LEVEL, _symbol("s ?g", "wg")),
    LabelRule(level("feed"), _LEVEL, _symbol("s ?fa", "s ?sr")),
    LabelRule(level("surface"), _LEVEL, _symbol("pd ?refl", "ss", "wm")),
    LabelRule("derived.far_field_dbw_m2", ("flux",), _FAR, _OFF),
    # Areas. A 2 on the line above leaves what looks like a length.
    LabelRule(None, ("area", "length", "bare"), r"effective (aperture )?area|effective aperture", _SIZE),
    LabelRule("derived.feed_area_cm2", ("area", "length"), rf"(?=.*\barea\b).*({_FEED})", "distance|between|region"),
    LabelRule("derived.area_m2", ("area",), r"area|aperture|reflector|surface|" + _symbol("a")),
    LabelRule(
        "derived.area_m2",
        _LENGTH,
        r"(surface|aperture|antenna|reflector|physical) area|area of (the )?(main|ref|ant|ape)",
        "distance|around",
    ),
    # Lengths
    LabelRule(
        "derived.wavelength_m",
        ("length", "bare"),
        r"wave ?length|\blam[bd]+a\b(?! ?\)* ?[*/^])",
        rf"{_NEAR}|{_FAR}|efficien|gain|/ ?\(?[\d *]*lam",
    ),
    LabelRule("derived.wavelength_m", _LENGTH, _symbol("λ")),
    LabelRule(
        "public_distance_m", _LENGTH, r"(closest|nearest) .*(uncontrolled|public)|distance to (the )?(fence|property)"
    ),
    LabelRule("safe_distance_m.uncontrolled", _LENGTH, rf"(?=.*({_SAFE})).*({_PUBLIC})", rf"{_OFF}|elevation"),
    LabelRule("safe_distance_m.controlled", _LENGTH, rf"(?=.*({_SAFE})).*({_WORKERS})", rf"{_OFF}|elevation"),
    LabelRule(None, _LENGTH, r"transition", rf"({_NEAR}|{_FAR}) (dist|ext|lim|bound)|^[^<>]*\brff ?\(m\)"),
    LabelRule(FAR_START, ("length", "bare"), rf"({_FAR})(?!.*({_NEAR}))", rf"{_OFF}|height|gain"),
    LabelRule(NEAR_END, ("length", "bare"), _NEAR, rf"{_OFF}|height|reactive|gain"),
    LabelRule(FAR_START, _LENGTH, _symbol("r ?ff?", r"rff ?\(m")),
    LabelRule(NEAR_END, _LENGTH, _symbol("r ?nf?")),
    LabelRule("feed_diameter_cm", ("length", "bare"), rf"(?=.*({_SIZE}|\bsize)).*({_FEED})"),
    LabelRule("feed_diameter_cm", _LENGTH, r"^\W*(sub ?reflector|feed( horn| flange)? (aperture|mouth))\W*$"),
    LabelRule("major_axis_m", _LENGTH, r"\bmajor"),
    LabelRule("minor_axis_m", _LENGTH, r"\bminor"),
    LabelRule(
        "object_height_m",
        _LENGTH,
        r"(object|obstacle|clearance|person).*height|height of (the )?(object|obstacle|person)",
    ),
    LabelRule(
        "centerline_height_m",
        _LENGTH,
        r"cent(er|re) ?line|height of (the )?antenna(.s)? center|center height",
        "distance|from",
    ),
    LabelRule("ground_elevation_m", _LENGTH, r"(ground|site) (elevation|altitude)|ground above sea", "delta"),
    LabelRule("diameter_m", ("length", "bare"), _SIZE, rf"{_OFF}|radome"),
    LabelRule("width_m", _LENGTH, r"\bwidth|(antenna|aperture|array|panel) length", "beam"),
    LabelRule("height_m", _LENGTH, r"(antenna|aperture|array|panel) height|^\W*height\W*$", "above|agl|ground"),
    LabelRule(
        "size",
        _LENGTH,
        r"dimension|\bdish|antenna|reflector|aperture|earth station|terminal|panel|vsat",
        "height|above|distance|from|within|front",
    ),
    LabelRule("diameter_m", _LENGTH, _symbol("d")),
    # The transmitter
    LabelRule(None, ("frequency",), r"band ?width|emission|\bif\b|limit|spacing|\babove\b|transponder"),
    LabelRule(
        "frequency_mhz", ("frequency", "bare"), rf"freq|{TRANSMIT}.*\bband\b|{_symbol('f')}", "wave ?length|limit|range"
    ),
    LabelRule("frequency_mhz", ("frequency",), ""),
    LabelRule(None, ("power", "db", "bare"), r"density|\bpsd\b|\bpfd\b"),
    LabelRule("eirp_dbw", ("power",), r"\be\.?i\.?r\.?p|radiated power"),
    LabelRule(
        None,
        ("gain", "db", "bare"),
        rf"{_OFF}|allow(ed|able)|permissible|envelope|\bg ?(off|oa)\b|log ?\(?θ|discrimination",
    ),
    LabelRule(
        "efficiency", ("percent", "bare"), r"efficien|\beff\b|" + _symbol("η"), r"^\W*(\w+ )?gain\b(?! efficien)"
    ),
    LabelRule("duty_cycle", ("percent", "bare"), r"\bduty"),
    LabelRule("radome_loss_db", ("db",), r"radome"),
    LabelRule("backoff_db", ("db", "bare"), r"back ?off|\bobo\b"),
    LabelRule(
        "line_loss_db", ("db", "bare"), r"\bloss|attenuation|\bifl\b", r"(after|less|including|minus) .*loss|return"
    ),
    LabelRule("gain_dbi", ("gain", "db", "bare"), r"gain|" + _symbol("g", "ges")),
    LabelRule("gain_dbi", ("gain",), ""),
    LabelRule("carriers", ("bare",), r"(number|no\.?|#|qty) (of )?carriers|^\W*carriers\W*$"),
    LabelRule("antenna_count", ("bare",), r"(identical|adjacent).*antennas"),
    LabelRule(
        "flange_power_w",
        ("power", "db", "bare"),
        rf"(?=.*(power|pwr|input)).*({_FEED}|\bomt\b|(at|to|into) (the )?antenna|antenna input)",
    ),
    LabelRule("power_w", ("power", "db", "bare"), r"power|\bpwr\b|amplifier|\b(hpa|sspa|twta?|buc)\b|transmitter"),
    LabelRule("power_w", ("power",), ""),
    LabelRule("min_elevation_deg", ("angle",), r"\b(min\w*|lowest|worst case)\b.* elev|elevation angle at"),
)

# Words that say nothing of which figure this is, so that the line above or the heading may.
GENERIC_WORDS = frozenset(
    [
        "approximately",
        "axis",
        "beam",
        "calculated",
        "calculation",
        "density",
        "distance",
        "equal",
        "equals",
        "extent",
        "feet",
        "flux",
        "from",
        "highest",
        "less",
        "level",
        "main",
        "maximum",
        "meters",
        "power",
        "radiation",
        "region",
        "result",
        "than",
        "then",
        "therefore",
        "this",
        "thus",
        "value",
        "watts",
        "where",
    ]
)
# A misspelled word is taken for the one of these that it is nearest to.
KEY_WORDS = (
    *("amplifier", "antenna", "aperture", "between", "controlled", "density", "diameter", "distance", "efficiency"),
    *(
        "field",
        "flange",
        "frequency",
        "ground",
        "power",
        "receive",
        "reflector",
        "subreflector",
        "surface",
        "transition",
    ),
    *("transmit", "transmitter", "uncontrolled", "wavelength"),
)
NOT_MISSPELLED = frozenset(
    ["around", "bound", "found", "lower", "round", "tower", "yield", "instance", "transit", "deflector"]
)
POINT_SOURCES = r"\b(yagi|helix|helical|omni\w*|whip|dipole|monopole|patch antenna|quadrifilar)\b"
PANELS = r"\b(flat panel|phased array|planar array)\b"
TIERS = {"uncontrolled": _PUBLIC, "controlled": rf"(?<!un)(?<!un )(?:{_WORKERS})"}
DISHES = rf"dish|reflector|parabol|aperture|{_NEAR}|{PANELS}"
DISTANCE = (
    r"dist|exten[dt]|\brange|\bsafe|keep out|separation|radius|boundary|beyond|region|\bzone|\br\w* ?[<>≤≥]"
    rf"|{_NEAR}|{_FAR}"
)
LINK_BUDGET = r"link (budget|margin|analysis)|path loss|\bc ?/ ?n|\beb ?/ ?n|\bg ?/ ?t\b"
CARRIER = r"(^|\t)(carrier|emission|channel)(?!s)"
STUDY = r"hazard|exposure|power (flux )?density|\boet\b|bulletin|non ?ionizing|\bmpe\b|near ?field|mw ?/ ?cm"
