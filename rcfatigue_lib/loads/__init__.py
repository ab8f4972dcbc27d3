"""From lorries, a measured record or a table to cycles of moment, and then of stress.

:class:`Cycles` carry the traffic on any beam. A *spectrum* is a DataFrame of ``range``, ``mean``
and ``count``: the cycles that one year's traffic adds to the stress in one layer of bars, in MPa,
with the permanent load left out.
"""

from rcfatigue_lib.files import read_record, read_spectrum
from rcfatigue_lib.loads.counted import CountedRecord
from rcfatigue_lib.loads.counting import count_cycles, record_spectrum
from rcfatigue_lib.loads.crossings import (
    crossing,
    crossing_moments,
    envelope,
    lorry_cycles,
    lorry_spectrum,
)
from rcfatigue_lib.loads.cycles import Cycles, StressCycles, stress_cycles
from rcfatigue_lib.loads.damage import equivalent_range, miner_sum, traffic_years
from rcfatigue_lib.loads.doubts import Doubt
from rcfatigue_lib.loads.fleet import Fleet
from rcfatigue_lib.loads.lorries import Lorry, fatigue_lorries
from rcfatigue_lib.loads.measured import gauged_layer, record_cycles, spectrum_cycles
from rcfatigue_lib.loads.screening import Screening
from rcfatigue_lib.loads.spectra import spectrum_arrays
from rcfatigue_lib.loads.streaming import RecordCounter

__all__ = [
    "CountedRecord",
    "Cycles",
    "Doubt",
    "Fleet",
    "Lorry",
    "RecordCounter",
    "Screening",
    "StressCycles",
    "count_cycles",
    "crossing",
    "crossing_moments",
    "envelope",
    "equivalent_range",
    "fatigue_lorries",
    "gauged_layer",
    "lorry_cycles",
    "lorry_spectrum",
    "miner_sum",
    "read_record",
    "read_spectrum",
    "record_cycles",
    "record_spectrum",
    "spectrum_arrays",
    "spectrum_cycles",
    "stress_cycles",
    "traffic_years",
]
