"""Every rule citation, kept in one place because the FCC renumbers its rules."""

BULLETIN = "OET Bulletin 65 (Edition 97-01)"
BULLETIN_PAGES = "pages 26–30"
REPORT_AND_ORDER = "FCC 96-326"
LIMITS = "47 CFR 1.1310"
LIMIT_TABLE = "47 CFR 1.1310(e)(1)"
CATEGORIES = "47 CFR 1.1307(b)(4)"
MARKED_BOUNDARY = "47 CFR 1.1307(b)(4)(iv)"
SHARED_DUTY = "47 CFR 1.1307(b)(5)"
MINIMUM_ELEVATION = "47 CFR 25.205"
TERMINAL_LABEL = "47 CFR 25.228(d)"
EMISSION_DESIGNATORS = "47 CFR 2.201 and 2.202"
APPLICATION_FORM = "Form 312 Schedule B"

CONDITION_NUMBER = "5208"
# The FCC's own words: do not edit.
CONDITION_TEXT = (
    "The licensee shall take all necessary measures to ensure that the antenna does not create potential "
    "exposure of humans to radiofrequency radiation in excess of the FCC exposure limits defined in 47 "
    "CFR §§1.1307(b) and 1.1310 wherever such exposures might occur. Measures must be taken to ensure "
    "compliance with limits for both occupational/controlled exposure and for general "
    "population/uncontrolled exposure, as defined in these rule sections. Compliance can be accomplished "
    "in most cases by appropriate restrictions such as fencing. Requirements for restrictions can be "
    "determined by predictions based on calculations, modeling or by field measurements. The FCC's OET "
    "Bulletin 65 (available on-line at www.fcc.gov/oet/rfsafety) provides information on predicting "
    "exposure levels and on methods for ensuring compliance, including the use of warning and alerting "
    "signs and protective equipment for workers."
)
