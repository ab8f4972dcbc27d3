"""Traffic that is known at one section only, as a spectrum or a record, in cycles of moment."""

import numpy as np
import pandas as pd

from rcfatigue_lib import _checks, beams
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.loads import spectra
from rcfatigue_lib.loads.counting import count_cycles, record_spectrum
from rcfatigue_lib.loads.cycles import Cycles

_TABLED_MOMENTS = 4001


def gauged_layer(
    section: beams.Section, permanent_moment: float, label: str | None = None
) -> beams.Bars | beams.Tendons:
    """The layer that a spectrum or a record of stress belongs to.

    Args:
        section: Where the stress is known.
        permanent_moment: In N·mm. By default the layer is the outermost on its tension side.
        label: To choose another, such as "bars 2".
    """
    if not section.layers:
        raise ValueError("no steel runs through this section")
    if label is None:
        outermost = max if permanent_moment >= 0 else min
        return outermost(section.layers, key=lambda layer: layer.depth)
    by_label = {layer.label: layer for layer in section.layers}
    if label not in by_label:
        choices = ", ".join(f'"{name}"' for name in by_label)
        raise ValueError(f"the gauged layer must be one of {choices}, not {label!r}")
    return by_label[label]


def spectrum_cycles(
    spectrum: pd.DataFrame,
    section: beams.Section,
    *,
    permanent_moment: float,
    axial_force: float = 0.0,
    layer: str | None = None,
) -> Cycles:
    """The cycles of moment in a spectrum of moment, or behind a spectrum of one layer's stress.

    Args:
        spectrum: ``range``, ``count`` and perhaps ``mean``, in MPa; or ``moment_range``, ``count``
            and perhaps ``moment_mean``, in N·mm. A mean is counted from the permanent load. With
            none, each cycle adds to the permanent load and returns to it.
        section: Where the spectrum holds.
        permanent_moment: In N·mm, positive in sagging.
        axial_force: In N, positive in tension.
        layer: The label of the layer whose stress it is; see :func:`gauged_layer`.
    """
    if isinstance(spectrum, pd.DataFrame) and {"moment_range", "count"} <= set(spectrum):
        ranges, counts = spectra.cycles(spectrum["moment_range"], spectrum["count"])
        means = ranges / 2 if permanent_moment >= 0 else -ranges / 2
        if "moment_mean" in spectrum:
            means = spectra.floats("the means", spectrum["moment_mean"])
        return Cycles(low=means - ranges / 2, high=means + ranges / 2, counts=counts)
    ranges, means, counts = spectra.spectrum_arrays(spectrum)
    changes = np.stack([means - ranges / 2, means + ranges / 2])
    gauged = gauged_layer(section, permanent_moment, layer)
    moments = _moments_behind(changes, section, gauged, permanent_moment, axial_force)
    return Cycles(low=moments.min(axis=0), high=moments.max(axis=0), counts=counts)


def record_cycles(
    record: "pd.Series[float]",
    section: beams.Section,
    *,
    repeats_per_year: float,
    permanent_moment: float,
    axial_force: float = 0.0,
    layer: str | None = None,
    at_rest: float | None = None,
) -> Cycles:
    """A year's cycles of moment, from a record that repeats all year.

    Args:
        record: Of one layer's stress in MPa; or of moment in N·mm, if it is named "moment".
        section: Where the record was taken.
        repeats_per_year: How often the record's traffic comes.
        permanent_moment: In N·mm, positive in sagging.
        axial_force: In N, positive in tension.
        layer: The label of the layer whose stress it is; see :func:`gauged_layer`.
        at_rest: The reading with no traffic, in the record's unit. By default, traffic is taken
            only to add to the permanent load.
    """
    if record.name == "moment":
        _checks.positive("repeats_per_year", repeats_per_year)
        if at_rest is None:
            at_rest = record.min() if permanent_moment >= 0 else record.max()
        counted = count_cycles(record - float(_checks.finite("at_rest", at_rest)), repeating=True)
        spectrum = counted.set_axis(["moment_range", "moment_mean", "count"], axis="columns")
        spectrum["count"] *= repeats_per_year
    else:
        spectrum = record_spectrum(record, repeats_per_year=repeats_per_year, at_rest=at_rest)
    return spectrum_cycles(
        spectrum, section, permanent_moment=permanent_moment, axial_force=axial_force, layer=layer
    )


def _moments_behind(
    changes: Floats,
    section: beams.Section,
    layer: beams.Bars | beams.Tendons,
    permanent_moment: float,
    axial_force: float,
) -> Floats:
    """The changes of moment that change a layer's stress by so much, from a table of the two."""
    sense = 1.0 if layer.depth > section.shape.centroid else -1.0
    strength = sum(own.area * own.elastic_limit for own in section.layers) + abs(axial_force)
    # Finest near the permanent moment, and reaching well past yield.
    steps = np.linspace(-1, 1, _TABLED_MOMENTS) ** 3 * 2 * strength * section.height
    steps = sense * np.union1d(steps, [0.0, -sense * permanent_moment])
    stresses = section.stresses(permanent_moment + steps, axial_force).steel
    stresses = stresses[:, section.layers.index(layer)]
    at_rest = int(np.argmin(np.abs(steps)))
    wanted = stresses[at_rest] + changes

    # Only the stretch over which the stress keeps rising can be read backwards.
    falls = np.flatnonzero(np.diff(stresses) < -1e-9)
    first = falls[falls < at_rest].max(initial=-1) + 1
    last = falls[falls >= at_rest].min(initial=steps.size - 1)
    if wanted.max(initial=0) > layer.elastic_limit:
        raise ValueError(
            f"the {layer.kind} yield: {stresses[at_rest]:,.0f} MPa from the permanent load and "
            f"{changes.max():,.0f} from traffic take {layer.label} past yield at "
            f"{layer.elastic_limit:,.4g} MPa. Check the units and the section. If the peak is a "
            "false spike in a record, monitoring can list it and drop it"
        )
    if ((wanted < stresses[first] - 1e-6) | (wanted > stresses[last] + 1e-6)).any():
        raise ValueError(
            f"no moment takes {layer.label} from {stresses[at_rest]:,.1f} MPa at rest to between "
            f"{wanted.min():,.1f} and {wanted.max():,.1f} MPa. Is a gauge's offset in the means? "
            "If the moment reverses, give the traffic as moments"
        )
    return np.asarray(np.interp(wanted, stresses[first : last + 1], steps[first : last + 1]))
