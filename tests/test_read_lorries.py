"""Tables of weighed lorries, and the templates' source that reads them."""

import numpy as np
import openpyxl
import pytest

from rcfatigue_lib import _paths, beams, files, loads, worksheet

SAMPLE = _paths.TEMPLATES / "synthetic-lorries.csv"
WIDE = "Vehicle,Gross (kN),Axles,W1 (kN),W2,W3,S1 (m),S2\n"
GOOD = "a,200,2,70,130,,4.5,\nb,310,3,70,120,120,4.2,1.3\n"
LAYOUTS = {
    "to the next": "Lorry,Load (kN),Spacing (m)\na,70,4.5\na,130,\nb,70,4.2\nb,120,1.3\nb,120,0",
    "from the last": "ID;Axle (kN);Gap (cm)\n1;70;0\n1;130;450\n2;70;\n2;120;420\n2;120;130",
    "named once": "Truck,Load (kN),Position (mm)\nx,70,0\n,130,4500\ny,70,0\n,120,4200\n,120,5500",
    "numbers alone": "Axle,Load (kN),Spacing (m)\n0,70,4.5\n1,130,\n0,70,4.2\n1,120,1.3\n2,120,",
    "sorted by axle": "Vehicle,Axle,Load (kN),Spacing (m)\n"
    "a,1,70,4.5\nb,1,70,4.2\na,2,130,\nb,2,120,1.3\nb,3,120,",
    "by vehicle": WIDE + GOOD,
    "zeros": "AXW1;AXS1;AXW2;AXS2;AXW3\nkN;m;kN;m;kN\n70;4,5;130;0;0\n70;4,2;120;1,3;120",
    "pairs": "Axle 1 (kN),Axle 2 (kN),Axle 3 (kN),Spacing 1-2 (m),Spacing 2-3 (m)\n"
    "70,130,,4.5\n70,120,120,4.2,1.3",
    "positions": "Load 1 (kN),Load 2 (kN),Load 3 (kN),Position 2 (m),Position 3 (m)\n"
    "70,130,0,4.5,0\n70,120,120,4.2,5.5",
}


def assert_is_the_pair(weighed):
    assert weighed.fleet.axles.tolist() == [2, 3]
    assert weighed.fleet.axle_loads_kn == pytest.approx([70, 130, 70, 120, 120])
    assert weighed.fleet.axle_spacings_m == pytest.approx([4.5, 4.2, 1.3])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_lorries(layout):
    assert_is_the_pair(files.read_lorries(LAYOUTS[layout]))


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("1,4.5,70,130\n" + "1,2.6,7,6\n" * 3, "75% of the vehicles are under 3.5 t"),
        ("1,45,70,130\n" * 3, "45 m apart"),
        ("1,4.5,70,130\n" * 30 + "1,4.5,70,1", "may be cut short"),
        ("1,4.5,70,130\n0,4.5,20,30\n" * 5, '"Valid" was not used'),
    ],
)
def test_possible_vehicles_that_would_make_the_damage_too_low(rows, words):
    with pytest.warns(UserWarning, match=words):
        files.read_lorries("Valid,S1 (m),W1 (kN),W2 (kN)\n" + rows)


@pytest.mark.filterwarnings("error")
def test_decimetres_and_a_whole_last_line_with_no_line_end():
    rows = ["S1 (dm),W1 (kN),W2 (kN)", *["45,70,130"] * 30]
    assert files.read_lorries("\n".join(rows)).fleet.axle_spacings_m == pytest.approx([4.5] * 30)


def test_a_workbook_with_headers_of_its_own(tmp_path):
    book = openpyxl.Workbook()
    for row in [["F1", "F2", "F3", "L1", "L2"], [70, 130, None, 4.5], [70, 120, 120, 4.2, 1.3]]:
        book.active.append(row)
    book.save(path := tmp_path / "lorries.xlsx")
    options = {
        "columns": {"load_1": "F1", "spacing_1": "L1"},
        "unit": {"load": "kN", "spacing": "m"},
    }
    assert_is_the_pair(files.read_lorries(path, **options))


@pytest.mark.parametrize(
    ("load", "kn", "gap", "metres"),
    [
        ("9000 kg", 88.25985, "4500 mm", 4.5),
        ("9 t", 88.25985, "450 cm", 4.5),
        ("20 kip", 88.96443, "14 ft", 4.2672),
    ],
)
def test_units(load, kn, gap, metres):
    (weight, force), (spacing, length) = load.split(), gap.split()
    text = f"vehicle,axle_{force},spacing_{length}\n1,{weight},{spacing}\n1,{weight},0"
    weighed = files.read_lorries(text)
    assert weighed.fleet.axle_loads_kn == pytest.approx([kn, kn])
    assert weighed.fleet.axle_spacings_m == pytest.approx([metres])
    assert f"from {force}" in str(files.account(weighed))


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("70,2,70,0,,4,", "an axle has no weight"),
        ("70,2,70,,,4,", "an axle's load is missing"),
        (",2,70,-1,,4,", "an axle's load is negative"),
        ("200,2,70,130,,,", "a spacing is missing"),
        ("200,2,70,130,,-4,", "a spacing is negative"),
        ("200,2,70,130,,0.1,", "a spacing is under 0.3 m"),
        ("200,2,70,130,,99,", "a spacing is over 50 m"),
        ("250,2,70,130,,4,", "its axles do not add up to its gross weight"),
        ("200,4,70,130,,4,", "it has not the stated number of axles"),
        ("70,1,70,,,,", "it has only one axle"),
        ("1069,2,70,999,,4,", "an axle is over 600 kN"),
    ],
)
def test_an_impossible_vehicle_is_listed(row, reason):
    with pytest.warns(UserWarning, match="1 of 3 vehicles were LEFT OUT") as caught:
        weighed = files.read_lorries(f"{WIDE}{GOOD}c,{row}")
    assert_is_the_pair(weighed)
    assert weighed.left_out[["vehicle", "line", "reason"]].to_numpy().tolist() == [["c", 4, reason]]
    assert ("weighed more than any that was kept" in str(caught[0].message)) == ("600" in reason)


@pytest.mark.parametrize(
    ("rows", "reason"),
    [("c,1,70,4\nc,2,90,1.3", "leads to no axle"), ("c,1,70,4\nc,3,90,", "not numbered in order")],
)
def test_a_lost_row_is_noticed(rows, reason):
    text = f"Vehicle,Axle,Load (kN),Spacing (m)\na,1,70,4\na,2,90,\nb,1,70,4\nb,2,90,\n{rows}"
    with pytest.warns(UserWarning, match=f"vehicle c on line 6 .*{reason}"):
        assert len(files.read_lorries(text).fleet) == 2


def test_a_very_heavy_vehicle_is_kept():
    with pytest.warns(UserWarning, match="KEPT.*vehicle c on line 4"):
        weighed = files.read_lorries(f"{WIDE}{GOOD}c,470,2,70,400,,4,")
    assert weighed.fleet.axle_loads_kn.max() == 400
    assert weighed.very_heavy["vehicle"].tolist() == ["c"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("W1,W2,S1 (m)\n7,13,4", "states no unit"),
        ("W1 (tons),W2 (tons),S1 (m)\n7,13,4", 'unit "tons" is not known'),
        ("W1 (kN),W2 (kN),S1 (m)\n7000,13000,4", "impossible, most often because an axle is over"),
        ("W1 (kN),W2 (kN),W4 (kN),S1 (m)\n70,130,90,4", "no column is load 3"),
        ("W1 (kN),W2 (kN)\n70,130", "no spacing_1 column"),
        ("Load (kN),Spacing (m)\n70,4\n130,", "no vehicle column"),
        ("W1 (kN),W2 (kN),S1 (m)\n70,130,4\n70,ERR,4", 'line 3, column "W2 .*not a number'),
        (WIDE, "no rows"),
        (WIDE + 5 * GOOD + 4 * "c,310,3,70,120,120,4.2,\n", "4 of 14 vehicles are impossible"),
    ],
)
def test_a_bad_table_is_refused(text, message):
    with pytest.raises(ValueError, match=message):
        files.read_lorries(text)


def test_tonnes_headed_as_kilonewtons_are_questioned():
    with pytest.warns(UserWarning, match="heaviest axle is only 13 kN"):
        files.read_lorries("W1 (kN),W2 (kN),S1 (m)\n7,13,4")


def test_a_long_file_keeps_its_vehicles_and_lines_across_blocks(monkeypatch):
    monkeypatch.setattr("rcfatigue_lib.files._blocks._SMALL", 100)
    monkeypatch.setattr("rcfatigue_lib.files._blocks._LARGE", 800)
    weights = np.random.default_rng(0).uniform(20, 150, (120, 3)).round(1)
    weights[100, 1] = 0
    rows = [
        f"{number:04};{load};{gap}".replace(".", ",")
        for number, own in enumerate(weights)
        for load, gap in zip(own, [4.5, 1.3, ""], strict=True)
    ]
    rows[150:150] = ["", "# the station was restarted"]
    with pytest.warns(UserWarning, match="LEFT OUT|restarted"):
        weighed = files.read_lorries("\n".join(["Vehicle;Load (kN);Spacing (m)", *rows]))
    assert weighed.fleet.axle_loads_kn == pytest.approx(np.delete(weights, 100, axis=0).ravel())
    assert weighed.left_out[["vehicle", "line"]].to_numpy().tolist() == [["100", 304]]


@pytest.mark.slow
def test_the_templates_source_warns_and_saves_the_list(tmp_path):
    sheet = worksheet.Worksheet("Synthetic")
    member = files.read_beam(_paths.TEMPLATES / "synthetic-continuous-girder.toml")
    inputs = {"traffic_source": "weigh-in-motion", "lorries_file": SAMPLE, "reader_options": {}}
    inputs |= {"lorries_per_year": 1e5, "load_share_ratio": 0.5}
    traffic = worksheet.read_traffic(sheet, member, inputs)
    line = member.influence_line(member.spans[0] / 2)
    both_ways = [*traffic.fleet, *traffic.fleet.reversed()]
    greatest = max(loads.crossing(lorry, line).max() for lorry in both_ways)
    assert traffic.effects()["greatest M"][2] == pytest.approx(0.5 * greatest / 1e6, abs=1e-3)
    sheet.summary([], traffic.assumptions)
    sheet.save(tmp_path)
    assert "1 of 200 vehicles were LEFT OUT" in (tmp_path / "summary.txt").read_text("utf-8")
    assert "an axle has no weight" in (tmp_path / "lorries-left-out.csv").read_text("utf-8")


def test_real_lorries_against_flm4(reference):
    """The table of book/weigh-in-motion.md."""
    with pytest.warns(UserWarning, match="vehicle 1350 .*no weight"):
        weighed = files.read_lorries(reference / "lorries_btls.csv")
    assert len(weighed.fleet) == 4999

    def equivalent(lorries, span, slope):
        line = beams.InfluenceLine([span], span / 2)
        cycles = loads.lorry_cycles(lorries, line, lorries_per_year=1)
        return (cycles.counts @ (cycles.high - cycles.low) ** slope) ** (1 / slope)

    page = (_paths.SOURCES / "book" / "weigh-in-motion.md").read_text("utf-8")
    for span in (5000, 10_000, 15_000, 20_000, 40_000):
        ratios = [
            equivalent(weighed.fleet, span, slope)
            / equivalent(loads.fatigue_lorries("FLM4", mix), span, slope)
            for mix in ("long", "medium")
            for slope in (5, 9)
        ]
        assert f"| {span // 1000} | {' | '.join(f'{own:.2f}' for own in ratios)} |" in page
