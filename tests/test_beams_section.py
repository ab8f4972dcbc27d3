"""The general section against textbook examples, statics, and its own symmetries."""

from dataclasses import replace

import numpy as np
import pytest

from rcfatigue_lib.beams import Bars, Concrete, Part, Section, Shape, Tendons


def build(shape, bars=(), tendons=(), strength=32, modulus=30_100, tendon_modulus=200e3):
    return Section(
        shape=Shape.flanged(*shape),
        concrete=Concrete(strength=strength, modulus=modulus),
        bars=[Bars(area=area, depth=depth, yield_strength=500) for area, depth in bars],
        tendons=[
            Tendons(area=area, depth=depth, prestress=1200, strength=1910, modulus=tendon_modulus)
            for area, depth in tendons
        ],
    )


# Warner, Foster & Kilpatrick, Reinforced Concrete Basics (2007), and Gilbert, Mickleborough &
# Ranzi, Design of Prestressed Concrete to AS3600-2009 (2016), as concrete-properties quotes them.
WARNER_3_1 = build((300, 450), [(1350, 390)])
WARNER_3_2 = build((300, 800, 1000, 120), [(2170, 60), (1860, 680), (1860, 740)])
GILBERT_5_7 = build((200, 750), [(500, 50), (1000, 700)], [(750, 575)], modulus=30_000)


@pytest.mark.parametrize(
    ("section", "moment", "printed"),
    [
        pytest.param(WARNER_3_1, 100e6, [125, -15.3, 213], id="Warner 3.1"),
        pytest.param(WARNER_3_2, 450e6, [160, -8.1, -33, 173, 193], id="Warner 3.2"),
        pytest.param(GILBERT_5_7, 400e6, [508, -18.0, -108.1, 45.6, 1216], id="Gilbert 5.7"),
    ],
)
def test_worked_stresses(section, moment, printed):
    found = section.stresses(moment)
    assert [found.neutral_axis_depth, found.top, *found.steel] == pytest.approx(printed, rel=0.02)
    assert found.bottom == 0


@pytest.mark.parametrize(
    ("section", "printed", "within"),
    [
        (build((300, 450), [(1800, 390)]), 302, 0.02),
        (build((400, 726, 1100, 120), [(3200, 620), (3200, 680)], strength=25), 1860, 0.02),
        (build((350, 750), [], [(1000, 650)], 40, tendon_modulus=195e3), 1036, 0.025),
        (build((350, 750), [(1350, 690)], [(1000, 650)], 40, tendon_modulus=195e3), 1353, 0.025),
    ],
    ids=["Warner 3.8", "Warner 3.11", "Gilbert 6.1", "Gilbert 6.2"],
)
def test_worked_capacities(section, printed, within):
    assert section.capacity().moment / 1e6 == pytest.approx(printed, rel=within)


def random_case(seed):
    """A tapered section with one to five layers, and loads that range over every state."""
    rng = np.random.default_rng(seed)
    parts = [
        Part(height=rng.uniform(80, 600), width=rng.uniform(150, 2000), bottom_width=lower)
        for lower in rng.uniform(150, 2000, rng.integers(1, 5))
    ]
    shape = Shape(parts)
    steel = [
        {"depth": shape.height * rng.uniform(0.1, 0.9), "area": shape.height * rng.uniform(0.3, 3)}
        for _ in range(rng.integers(1, 6))
    ]
    stressed = int(rng.integers(2))
    section = Section(
        shape=shape,
        concrete=Concrete(strength=rng.uniform(25, 80), modulus=rng.uniform(10e3, 40e3)),
        bars=[Bars(yield_strength=500, **own) for own in steel[stressed:]],
        tendons=[Tendons(prestress=1000, strength=1860, **own) for own in steel[:stressed]],
    )
    force = shape.area * rng.normal(0, 2, 40) * rng.integers(2, size=40)
    return section, shape.area * shape.height * rng.normal(0, 0.5, 40), force


def fibres(section, count=20_000):
    """Depths and areas of thin slices, which share no arithmetic with the library."""
    depths, areas, top = [], [], 0
    for part in section.shape.parts:
        along = (np.arange(count) + 0.5) / count
        depths.append(top + part.height * along)
        areas.append((part.width + (part.lower_width - part.width) * along) * part.height / count)
        top += part.height
    return np.concatenate(depths), np.concatenate(areas)


each_seed = pytest.mark.parametrize("seed", range(40))


@each_seed
def test_elastic_stresses_are_in_equilibrium(seed):
    section, moment, force = random_case(seed)
    found = section.stresses(moment, force)

    def concrete(depths):
        strains = found.top_strain[:, None] + found.curvature[:, None] * depths
        return section.concrete.modulus * np.minimum(strains, 0)

    depths, areas = fibres(section, 4000)
    levels, steel = (np.array([getattr(s, n) for s in section.layers]) for n in ("depth", "area"))
    forces = np.hstack([concrete(depths) * areas, (found.steel - concrete(levels)) * steel])
    arms = np.append(depths, levels) - depths @ areas / areas.sum()
    scale = np.abs(forces).sum(axis=1)
    assert (np.abs(forces.sum(axis=1) - force) < 1e-4 * scale).all()
    assert (np.abs(forces @ arms - moment) < 1e-4 * scale * section.height).all()
    assert np.column_stack([found.top, found.bottom]) == pytest.approx(
        concrete(np.array([0, section.height]))
    )


@each_seed
def test_ultimate_forces_are_in_equilibrium(seed):
    section, _, _ = random_case(seed)
    section = replace(section, concrete=replace(section.concrete, strength=40))
    force = -2 * section.shape.area * (seed % 2)
    found = section.capacity(force)
    depths, areas = fibres(section)
    block = -0.85 * 40 * areas * (depths < 0.8 * found.neutral_axis_depth)
    levels, steel = (np.array([getattr(s, n) for s in section.layers]) for n in ("depth", "area"))
    displaced = 0.85 * 40 * (levels < 0.8 * found.neutral_axis_depth)
    forces = np.append(block, (found.steel + displaced) * steel)
    arms = np.append(depths, levels) - depths @ areas / areas.sum()
    # A layer on the block's edge displaces only part of its area.
    at_edge = np.abs(levels - 0.8 * found.neutral_axis_depth) < 15
    slack = 2e-3 * np.abs(forces).sum() + 0.85 * 40 * steel @ at_edge
    assert forces.sum() == pytest.approx(force, abs=slack)
    assert forces @ arms == pytest.approx(found.moment, abs=slack * section.height / 2)


@each_seed
def test_upside_down_under_the_opposite_moment(seed):
    section, moment, force = random_case(seed)
    turned = section.upside_down()
    upright, inverted = section.stresses(moment, force), turned.stresses(-moment, force)
    assert inverted.steel == pytest.approx(upright.steel, rel=1e-6, abs=1e-4)
    assert inverted.top == pytest.approx(upright.bottom, rel=1e-6, abs=1e-4)
    assert turned.capacity(hogging=True).moment == pytest.approx(-section.capacity().moment)
    assert turned.cracking_moment(hogging=True) == pytest.approx(-section.cracking_moment())


@each_seed
def test_a_layer_split_in_two(seed):
    section, moment, force = random_case(seed)
    kind = "tendons" if section.tendons else "bars"
    *others, last = getattr(section, kind)
    halves = [replace(last, area=share * last.area) for share in (0.3, 0.7)]
    split = replace(section, **{kind: others + halves})
    whole, parted = section.stresses(moment, force), split.stresses(moment, force)
    assert parted.steel == pytest.approx(whole.steel[:, [*range(len(section.layers)), -1]])
    assert split.capacity().moment == pytest.approx(section.capacity().moment, rel=1e-3)


@pytest.mark.parametrize("seed", range(10))
def test_scaling_a_unit_moment_gives_what_solving_each_moment_gives(seed):
    section = random_case(seed)[0]
    section = replace(section, bars=[*section.bars, *WARNER_3_2.bars[:1]], tendons=[])
    moments = np.array([[-3e8, -1e5, 0], [1e5, 2e7, 3e8]])
    scaled, solved = section.stresses(moments), section.stresses(moments, axial_force=1e-20)
    assert scaled.steel == pytest.approx(solved.steel, rel=1e-8)
    assert scaled.bottom == pytest.approx(solved.bottom, rel=1e-8)


def test_broken_steel_is_a_smaller_layer():
    weaker = build((200, 750), [(500, 50), (600, 700)], [(375, 575)], modulus=30_000)
    found = GILBERT_5_7.stresses(300e6, intact=[[1, 1, 1], [1, 0.6, 0.5]])
    assert found.steel[0] == pytest.approx(GILBERT_5_7.stresses(300e6).steel)
    assert found.steel[1] == pytest.approx(weaker.stresses(300e6).steel)


def test_cracking_moment_by_hand():
    extra = (200 / 30.1 - 1) * 1350
    centroid = (300 * 450 * 225 + extra * 390) / (300 * 450 + extra)
    second = 300 * 450**3 / 12 + 300 * 450 * (centroid - 225) ** 2 + extra * (390 - centroid) ** 2
    strength = 0.3 * 32 ** (2 / 3)
    assert WARNER_3_1.cracking_moment() == pytest.approx(strength * second / (450 - centroid))
    forces = np.array([0, -4e5])
    at_cracking = GILBERT_5_7.stresses(GILBERT_5_7.cracking_moment(forces), forces, cracked=False)
    assert at_cracking.bottom == pytest.approx([strength] * 2)


def test_no_load_pure_tension_and_array_shapes():
    assert WARNER_3_1.stresses(0).bars.tolist() == [0]
    tie = build((300, 300), [(1000, 150)]).stresses(0, 2e5)
    assert (tie.bars[0], tie.top, tie.bottom) == pytest.approx((200, 0, 0))
    grid = GILBERT_5_7.stresses(np.ones((4, 1)) * 1e8, [0, -1e5, 1e5])
    assert (grid.bars.shape, grid.tendons.shape, grid.top.shape) == ((4, 3, 2), (4, 3, 1), (4, 3))
    assert grid.to_frame()["tendons 1, MPa"].tolist() == grid.tendons.ravel().tolist()
    assert "The first 8 of 12 loads" in repr(grid)


def test_self_weight_of_a_tapered_shape():
    shape = Shape([Part(height=200, width=1000), Part(height=800, width=500, bottom_width=300)])
    assert replace(WARNER_3_1, shape=shape).self_weight == pytest.approx(25 * (0.2 + 0.8 * 0.4))


def test_crowded_bars_go_into_rows_about_their_centroid():
    bars = Bars.counted(6, 28, depth=710, yield_strength=500)
    rows = replace(WARNER_3_2, bars=[bars]).in_rows().bars
    assert [(row.depth, row.count) for row in rows] == [(682, 3), (738, 3)]
    assert WARNER_3_2.in_rows() == WARNER_3_2


@pytest.mark.parametrize(
    ("changes", "rows"),
    [
        ({}, 2),
        ({"depth": 690}, 2),  # Its bars would cut through the others.
        ({"start": 2000, "end": 4000}, 2),
        ({"start": 6000}, 1),  # It takes over where the first ends.
        ({"depth": 654}, 1),
    ],
)
def test_layers_at_one_depth_share_a_row(changes, rows):
    """Five of these bars fit in the web of 300 mm, and two layers make six."""
    first = Bars.counted(3, 28, depth=710, yield_strength=500, end=6000)
    section = replace(WARNER_3_2, bars=[first, replace(first, **{"end": 9000} | changes)])
    assert [section.rows_needed(own) for own in section.bars] == [rows, rows]


def test_an_area_alone_is_taken_as_bars_of_32_mm():
    fits, crowded = (Bars(area=805 * n, depth=710, yield_strength=500) for n in (5, 6))
    assert len(replace(WARNER_3_2, bars=[fits]).in_rows().bars) == 1
    assert [row.depth for row in replace(WARNER_3_2, bars=[crowded]).in_rows().bars] == [678, 742]


def test_rows_with_no_room_move_inwards_or_are_refused():
    low = replace(WARNER_3_2, bars=[Bars.counted(6, 28, depth=770, yield_strength=500)])
    assert [row.depth for row in low.in_rows().bars] == [716, 772]
    thin = Shape([Part(height=90, width=1000)])
    slab = replace(low, shape=thin, bars=[Bars.counted(21, 25, depth=50, yield_strength=500)])
    with pytest.raises(ValueError, match="bars 1 need 2 rows, which do not fit"):
        slab.in_rows()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: build((0.3, 0.45), [(1350, 390)]), "in metres, write 450"),
        (lambda: build((300, 450), [(1350, 460)]), "bars 1: a depth of 460 mm is not inside"),
        (lambda: build((300, 450), [(2.4, 390)]), "square inches, write 1,548"),
        (lambda: build((300, 450), [(30_000, 390)]), "do not fit"),
        (lambda: build((300, 450), [(1350, 390)], strength=5000), "in psi, write 34.47"),
        (lambda: build((300, 450), [(1350, 390)], modulus=31), "in GPa, write 31,000"),
        (lambda: build((300, 450)).stresses(1e7), "no steel"),
        (lambda: WARNER_3_1.stresses([1e8, np.nan]), "moment must be a finite"),
        (lambda: WARNER_3_1.capacity(1e6), "axial force alone breaks"),
        (lambda: WARNER_3_1.capacity(-1e7), "axial force alone breaks"),
        (lambda: WARNER_3_1.require_moment_unit(peak=100), "peak 100 .* give it in N·mm"),
        (lambda: WARNER_3_1.require_moment_unit(peak=1e8, trough=30), "trough 30"),
        (lambda: WARNER_3_2.require_elastic(WARNER_3_2.stresses(12e8), "here"), "bars 3, at a"),
        (lambda: WARNER_3_1.require_elastic(WARNER_3_1.stresses(22e7), ""), "concrete crushes"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
