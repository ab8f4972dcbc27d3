"""What the design codes share: checks, sourced constants, workings, and the search of a beam."""

from rcfatigue_lib.checking.axles import axle_places, from_axles
from rcfatigue_lib.checking.checks import Check, Checked
from rcfatigue_lib.checking.constants import Constant, Constants, constants_table
from rcfatigue_lib.checking.permanent import equivalent_load, permanent_moments, permanent_working
from rcfatigue_lib.checking.rows import RowsChecked, check_in_rows
from rcfatigue_lib.checking.searching import Search, search
from rcfatigue_lib.checking.steps import Step, Working, figures
from rcfatigue_lib.checking.stresses import stress_steps

__all__ = [
    "Check",
    "Checked",
    "Constant",
    "Constants",
    "RowsChecked",
    "Search",
    "Step",
    "Working",
    "axle_places",
    "check_in_rows",
    "constants_table",
    "equivalent_load",
    "figures",
    "from_axles",
    "permanent_moments",
    "permanent_working",
    "search",
    "stress_steps",
]
