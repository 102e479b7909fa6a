"""The symbols of the method, and the sentence that marks a rule as this study's own."""

from reports.markup import sub

P_TOTAL = sub("P", "t")
P_FLANGE = sub("P", "f")
P_BEAM = sub("P", "b")
R_NEAR = sub("R", "nf")
R_FAR = sub("R", "ff")
S_NEAR = sub("S", "nf")
S_FAR = sub("S", "ff")
A_FEED = sub("A", "f")
D_EQUIVALENT = sub("D", "e")
G_SIDELOBE = sub("G", "s")
H_CENTER = sub("H", "c")

BEYOND_BULLETIN = "This rule goes beyond the bulletin."
