"""What an application's Schedule B states. Fields go by meaning, since item numbers change between editions."""

from stations.inputs import dimensions as units
from stations.inputs.fields import Text
from stations.inputs.quantities import Quantity
from stations.inputs.records import by_key

MOST_EMISSIONS = 100

APPLICATION_FIELDS = by_key(
    Quantity("flange_power_w", "Total input power at the flange", units.WATTS, 1e-6, 1e10),
    Quantity("eirp_dbw", "Total EIRP for all carriers", units.DBW, -100, 200),
)
EMISSION_FIELDS = by_key(
    Text("designator", "Emission designator", longest=30, required=True),
    Quantity("eirp_dbw", "EIRP per carrier", units.DBW, -100, 200),
    Quantity("density_dbw_4khz", "EIRP density", units.DBW_PER_4KHZ, -200, 200),
)
