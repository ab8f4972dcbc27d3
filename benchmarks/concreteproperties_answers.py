"""Print the cracked-section answers of concreteproperties that the tests hold.

Runs in the peers' environment; see book/benchmarks.md.
"""

import json
import math
from importlib.metadata import version

from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from sectionproperties.pre.library import rectangular_section

STEEL_MODULUS = 200e3
FIELDS = ("width", "height", "bar_height", "bars", "bar_diameter", "modular_ratio")
CASES = [
    ((80, 190, 20, 4, 8.37, 8), 7.848e6),
    ((80, 190, 20, 1, 8.37, 8), 2e6),
    ((1000, 190, 20, 4, 7.73, 8), 7.848e6),
    ((300, 600, 55, 3, 25, 6.5), 180e6),
    ((900, 1800, 90, 12, 40, 15), 4500e6),
]


def solve(section: dict[str, float], moment: float) -> dict[str, float]:
    """Neutral axis depth, second moment and steel stress of one section."""
    modulus = STEEL_MODULUS / section["modular_ratio"]
    concrete = Concrete(
        name="concrete",
        density=2.4e-6,
        stress_strain_profile=profiles.ConcreteLinear(elastic_modulus=modulus),
        ultimate_stress_strain_profile=profiles.RectangularStressBlock(40, 0.85, 0.8, 0.003),
        flexural_tensile_strength=3.5,
        colour="grey",
    )
    steel = SteelBar(
        name="steel",
        density=7.85e-6,
        stress_strain_profile=profiles.SteelElasticPlastic(500, STEEL_MODULUS, 0.05),
        colour="black",
    )
    geometry = rectangular_section(d=section["height"], b=section["width"], material=concrete)
    area = math.pi * section["bar_diameter"] ** 2 / 4
    for bar in range(int(section["bars"])):
        x = section["width"] * (bar + 0.5) / section["bars"]
        geometry = add_bar(geometry, area, steel, x, section["bar_height"], n=16)
    model = ConcreteSection(geometry)
    cracked = model.calculate_cracked_properties()
    stresses = model.calculate_cracked_stress(cracked, m=moment)
    return {
        "neutral_axis_depth": round(cracked.d_nc, 4),
        "second_moment": round(cracked.e_iuu_cr / modulus),
        "steel_stress": round(abs(float(stresses.lumped_reinforcement_stresses[0])), 4),
    }


if __name__ == "__main__":
    answers = []
    for values, moment in CASES:
        section: dict[str, float] = dict(zip(FIELDS, values, strict=True))
        answers.append({"section": section, "moment": moment, **solve(section, moment)})
    print(json.dumps({"version": version("concreteproperties"), "answers": answers}, indent=1))
