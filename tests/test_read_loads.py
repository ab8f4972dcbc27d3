"""Synthetic records and spectra: the right stresses, or a message with the line and the cure."""

import io
import warnings
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from rcfatigue_lib import loads
from rcfatigue_lib.files import _blocks
from rcfatigue_lib.files import _samples as samples
from rcfatigue_lib.section import Section

SECTION = Section(width=400, height=800, bar_height=60, bars=6, bar_diameter=25, modular_ratio=7)
CLEAN = "time_s,microstrain\n0,10\n0.5,402.5\n1,-20\n1.5,15\n"
STRESSES = [2, 80.5, -4, 3]


def workbook(frame):
    file = io.BytesIO()
    frame.to_excel(file, index=False)
    return io.BytesIO(file.getvalue())


def test_the_real_record_has_its_known_counts(reference):
    record = loads.read_record(reference / "strain_lerelva_bridge_train.csv")
    assert (record.size, record.index[0]) == (6144, 13)
    cycles = loads.count_cycles(record)
    microstrain = cycles["range"] / 0.2
    assert cycles["count"].sum() == 1827.5
    assert microstrain.max() == pytest.approx(195.065, abs=5e-4)
    assert cycles["count"] @ microstrain**5 == pytest.approx(4.9182e11, abs=5e6)


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace("\n", "\n\n"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "  "),
        CLEAN.replace("time_s,microstrain", "Time,Gauge 1\ns,µm/m"),
        "Strain\nChannel,1\n" + CLEAN.replace("time_s,microstrain", "Time (s),SG1 [µε]"),
        "Time (ms)\tStress (MPa)\n0\t2\n500\t80.5\n1000\t-4\n1500\t3\n",
        "Strain (%),Temperature,t\n0.001,8,0\n0.04025,8,0.5\n-0.002,8,1\n0.0015,8,1.5\n",
        "t,strain\n0,10 µε\n0.5,402.5 µε\n1,-20 µε\n1.5,15 µε",
    ],
)
def test_forms_of_a_record(text):
    record = loads.read_record(text)
    assert record.to_numpy() == pytest.approx(STRESSES)
    assert (record.index.name, record.index.tolist()) == ("time_s", [0, 0.5, 1, 1.5])


@pytest.mark.parametrize("end", ["\n", ",\n", ";\r\n"])
def test_a_record_without_times(end):
    record = loads.read_record(end.join(["stress", "2", "80.5", "-4", "3", ""]) + "\n\n")
    assert (record.tolist(), record.index.name) == (STRESSES, "sample")


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d %H:%M:%S",
        "%Y-%m-%dT%H:%M:%S.%f+01:00",
        "%d.%m.%Y %H:%M:%S,%f",
        "%m/%d/%Y %I:%M:%S %p",
        "%d %b %Y %H:%M:%S",
        "%H:%M:%S",
        "%M:%S.%f",
    ],
)
def test_time_stamps_run_on_through_midnight(form):
    stamps = pd.date_range("2024-03-01 23:59:58", periods=6, freq="s").strftime(form)
    rows = [f"{stamp};{value}\n" for value, stamp in enumerate(stamps)]
    assert loads.read_record("".join(["Time;Stress\n", *rows])).index.tolist() == [*range(6)]
    with pytest.raises(ValueError, match=r"line 5, .*from 2 to 4 s"):
        loads.read_record("".join(["Time;Stress\n", *rows[:3], *rows[4:]]))


def test_a_missing_day_shows_in_a_column_of_dates():
    rows = ["01/02/2024,09:00:00,1", "01/02/2024,09:00:01,2", "02/02/2024,09:00:02,1"]
    with pytest.raises(ValueError, match=r"line 4, .*from 1 to 86402 s"):
        loads.read_record("\n".join(["Date,Time,Stress", *rows]))


def test_workbooks(monkeypatch):
    monkeypatch.setattr(_blocks, "_SHEET_ROWS", 2)
    stamps = pd.date_range("2024-03-01 23:59:59", periods=4, freq="500ms")
    frame = pd.DataFrame({"Time": stamps, "Stress": STRESSES})
    record = loads.read_record(workbook(frame))
    assert (record.tolist(), record.index.tolist()) == (STRESSES, [0, 0.5, 1, 1.5])
    frame.loc[2, "Stress"] = np.nan
    with pytest.raises(ValueError, match='sheet "Sheet1", line 4, column "Stress": a gap'):
        loads.read_record(workbook(frame))


@pytest.mark.parametrize("mark", ["", "NaN", "NAN", "#N/A", "-", "inf", "null", "#DIV/0!"])
@pytest.mark.filterwarnings("ignore:.*beyond the logger's range")
def test_a_missing_sample_is_a_gap(mark):
    for text in [CLEAN.replace("-20", mark), f"microstrain\n10\n402.5\n{mark}\n15\n"]:
        with pytest.raises(ValueError, match='line 4, column "microstrain": a gap'):
            loads.read_record(text)
    with pytest.warns(UserWarning, match="line 4, .* closed up: 1,"):
        assert loads.read_record(text, gaps="join").tolist() == pytest.approx([2, 80.5, 3])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (CLEAN + "9,1\n", {}, r'line 6, column "time_s": a gap.* 1.5 to 9 s.* step is 0.5 s'),
        (CLEAN + "0,1\n", {}, "line 6, .*from 1.5 to 0 s"),
        (CLEAN + "2,", {}, "line 6, .*a gap"),
        (CLEAN + "2,-9999\n", {}, "line 6, .*logger's code"),
        (CLEAN + "2,over\n", {}, "line 6, .*a gap in the record"),
        (CLEAN + "2,>600\n", {}, 'line 6, .*">600" is not a number.*INF if it is beyond'),
        ("stress\n0\n80e6\n0\n", {}, "line 3, .*Check the unit"),
        ("strain\n0\n400\n", {}, 'unit is not stated; pass unit="microstrain"'),
        ("Gauge 1 (mV)\n0\n4\n", {}, 'the unit "mV" is not known'),
        ("Moment (kNm)\n0\n400\n", {}, "pass section="),
        ("t,strain 1 (µε),strain 2 (µε)\n0,1,2\n", {}, 'pass columns={"value": "strain 1'),
        ("t,stress\n0,\n1,\n", {}, "line 2, .*every sample is empty"),
        ("x,Midspan\n0,1\n", {}, 'no value column among "x", "Midspan"'),
        ("t,stress\n", {}, "no rows"),
        ("t;stress\n0;1,250\n1;2,500\n", {}, "could be 1250 or 1.25"),
        (CLEAN, {"unit": "MPa"}, 'the file says "microstrain"'),
        (CLEAN, {"steel_modulus": 200}, "steel_modulus must be in MPa"),
        (CLEAN, {"gaps": "skip"}, "gaps must be"),
    ],
)
def test_records_that_are_refused(text, options, message):
    with pytest.raises(ValueError, match=message):
        loads.read_record(text, **options)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("microstrain\n0\n0.0004\n0\n", "strays only"),
        (CLEAN.replace("time_s", "Tid"), 'pass columns={"time": "Tid"}'),
        (CLEAN + "End of test\n", "skipped, for want of numbers: line 6"),
        ("Timestamp,stress\n45352.1,1\n45352.2,5\n", "count of days"),
        ("t,stress\n" + "".join(f"{i / 800:.3f},{i % 3}\n" for i in range(99)), "rounded times"),
    ],
)
def test_records_that_get_a_warning(text, message):
    with pytest.warns(UserWarning, match=message):
        loads.read_record(text)


def test_units_and_columns_that_the_user_names():
    options = {"columns": {"value": "B"}, "unit": "strain", "steel_modulus": 210_000}
    assert loads.read_record("A,B\n5,0\n6,0.001\n", **options).tolist() == pytest.approx([0, 210])
    record = loads.read_record("Moment (kN·m)\n0\n300\n", section=SECTION)
    assert record.iloc[1] == pytest.approx(SECTION.steel_stress(300e6))


def outcome(text):
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            result = loads.read_record(text, gaps="join").to_csv()
        except ValueError as error:
            result = str(error)
    return result, [str(warning.message) for warning in caught]


LAYOUTS = {
    "comma": lambda text: text,
    "windows": lambda text: text.replace("\n", "\r\n"),
    "old mac": lambda text: text.replace("\n", "\r"),
    "semicolon": lambda text: text.replace(",", ";").replace(".", ","),
    "spaces": lambda text: text.replace(",", "   "),
}
FAULTS = ["15.0,1.5,a", "", "15.0,,a", "15.0,NaN,a", "15.0,inf,a", "15.0,True,a", "99,1.5,a"]
FAULTS += ["15.0,1.5,a,7", "15.0,1.5,Total", "15.0,−1.5,a", "15.0,1.5 kPa,a", "# paused"]
FAULTS += ["t,stress,note", '15.0,1.5,"two\nlines"', '"15.0","1.5",a', "15.0,1.5", "15.0,1~5,a"]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.slow
def test_blocks_give_what_reading_every_cell_gives(monkeypatch, layout):
    monkeypatch.setattr("rcfatigue_lib.files._layout._HEADER_WITHIN", 2)  # Only to save time.
    values = np.random.default_rng(0).normal(0, 30, 200).tolist()
    rows = [f"{i / 10},{value},a" for i, value in enumerate(values)]
    for fault in FAULTS:
        text = LAYOUTS[layout]("\n".join(["t,stress,note", *rows[:150], fault, *rows[151:]]))
        whole = outcome(text)
        with monkeypatch.context() as patch:
            patch.setattr(_blocks, "_SMALL", 300)
            patch.setattr(_blocks, "_LARGE", 3000)
            assert outcome(text) == whole, fault


@pytest.mark.parametrize("layout", [*LAYOUTS, "stamps"])
def test_a_long_record_is_not_read_cell_by_cell(monkeypatch, layout):
    monkeypatch.setattr(samples.Samples, "_careful", None)
    values = np.random.default_rng(1).normal(0, 30, 5000).round(2)
    frame = pd.DataFrame({"time": np.arange(5000) / 4, "stress": values})
    expected = frame["time"].tolist()
    if layout == "stamps":
        frame["time"] = pd.date_range("2024-12-31 23:50", periods=5000, freq="250ms")
    text = frame.to_csv(index=False, lineterminator="\n")
    record = loads.read_record(LAYOUTS.get(layout, str)(text))
    assert (record.tolist(), record.index.tolist()) == (values.tolist(), expected)


def test_a_decimal_mark_that_first_shows_late_holds_from_then_on():
    quiet = "stress;note\n" + "0;a\n" * 6000
    rest = "1,5;a\n" + "0;a\n" * 6000
    assert loads.read_record(quiet + rest + "1,250;a\n").iloc[-1] == 1.25
    with pytest.raises(ValueError, match=r"line 12003, .*lacks the decimal mark"):
        loads.read_record(quiet + rest + "1.5;a\n")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Stress range (MPa),Cycles\n80,7305\n20,730500\n", {}),
        ("n;Δσ [N/mm²]\n7 305;80,0\n730 500;20,0\n", {}),
        ("Strain range (µε)\tCycles per day\n400\t20\n100\t2000\n", {}),
        ("Stress range (kPa),Cycles (thousands)\n80000,7.305\n20000,730.5\n", {}),
        ("range,mean,count\n400,200,7305\n100,50,730500\n", {"unit": "microstrain"}),
        ("A,B\n80,7305\n20,730500\n", {"unit": "MPa", "columns": {"range": "A", "count": "B"}}),
    ],
)
def test_forms_of_a_spectrum(text, options):
    expected = pd.DataFrame({"range": [80.0, 20], "mean": [40.0, 10], "count": [7305.0, 730500]})
    pd.testing.assert_frame_equal(loads.read_spectrum(text, **options), expected)


def test_a_spectrum_of_moments_with_means_from_a_workbook():
    frame = pd.DataFrame({"Moment range (kNm)": [200], "Mean": [150], "Cycles/year": [0.5]})
    stresses = [SECTION.steel_stress(moment) for moment in (200e6, 150e6)]
    found = loads.read_spectrum(workbook(frame), section=SECTION)
    assert found.iloc[0].tolist() == pytest.approx([*stresses, 0.5])


def test_amplitudes_are_doubled():
    with pytest.warns(UserWarning, match="doubled"):
        assert loads.read_spectrum("Stress amplitude,Cycles\n40,9\n")["range"].tolist() == [80]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Stress range,Cycles\n80,-1\n", 'line 2, column "Cycles": "-1" is below zero'),
        ("Stress range,Cycles\n80e6,1\n", "line 2, .*beyond any steel"),
        ("Stress range,Cycles\n80,\n", "line 2, .*the empty cell"),
        ("Range,Cycles\n80,1\n", "unit is not stated"),
        ("Stress,Cycles\n80,1\n", "no range column"),
        ("Stress range (MPa),Cycles in 100 years\n80,1\n", "no count column"),
        ("Stress range,Cumulative cycles\n80,1\n", "no count column"),
        ("Stress range,Cycles to failure\n80,1\n", "no count column"),
    ],
)
def test_spectra_that_are_refused(text, message):
    with pytest.raises(ValueError, match=message):
        loads.read_spectrum(text)


def test_kept_moments_need_no_section():
    text = "Moment range (kNm),Cycles\n200,5\n"
    found = loads.read_spectrum(text, keep_moments=True)
    assert found.to_dict("list") == {"moment_range": [200e6], "count": [5]}
    text = "Moment range (kNm),Mean (N·m),Cycles\n200,-5000,5\n"
    found = loads.read_spectrum(text, keep_moments=True)
    assert found.to_dict("list") == {"moment_range": [200e6], "count": [5], "moment_mean": [-5e6]}
    record = loads.read_record("t,Moment (kip-in)\n0,0\n1,-1000\n", keep_moments=True)
    assert (record.name, record.tolist()) == ("moment", pytest.approx([0, -112.98483e6]))


def test_keeping_moments_leaves_stress_and_strain_alone():
    pd.testing.assert_series_equal(
        loads.read_record(CLEAN, keep_moments=True), loads.read_record(CLEAN)
    )
    text = "Strain range (µε),Mean (MPa),Cycles\n400,10,5\n"
    pd.testing.assert_frame_equal(
        loads.read_spectrum(text, keep_moments=True), loads.read_spectrum(text)
    )


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Range (kNm),Mean (MPa),n\n200,9,5\n", {}, "ranges are moments, but the means are not"),
        ("Range (kNm),Mean stress,n\n200,9,5\n", {}, "ranges are moments, but the means are not"),
        ("Range (MPa),Mean,n\n200,9 kNm,5\n", {}, "means are moments, but the ranges are not"),
        ("Range (MPa),Mean moment,n\n200,9,5\n", {}, "means are moments, but the ranges are not"),
        ("Range,n\n200 kNm,5\n80 MPa,5\n", {}, 'line 3, .*"80 MPa" is not a number in a unit'),
        ("Range (Nmm),n\n2e8,5\n", {"unit": "MPa"}, 'the file says "Nmm"'),
        ("Range (kNm),n\n2e8,5\n", {}, "line 2, .*beyond any beam"),
        ("Range (kNm),Mean,n\n200,-2e8,5\n", {}, 'column "Mean".*beyond any beam'),
        ("Range (kNm),n\n200,5\n", {"section": SECTION}, "not both"),
        ("Moment (kNm)\n0\n-2e8\n", {}, "line 3, .*beyond any beam"),
        ("Moment\n0 kNm\n80 MPa\n", {}, "line 3, .*is not a number in a unit"),
    ],
)
def test_kept_moments_that_are_refused(text, options, message):
    read = loads.read_spectrum if text.startswith("Range") else loads.read_record
    with pytest.raises(ValueError, match=message):
        read(text, keep_moments=True, **options)


def test_kilonewton_metres_headed_as_newton_millimetres_get_a_warning():
    with pytest.warns(UserWarning, match="check the unit"):
        loads.read_spectrum("Range (Nmm),n\n200,5\n", keep_moments=True)
    with pytest.warns(UserWarning, match="check the unit"):
        loads.read_record("Moment (Nmm)\n0\n200\n", keep_moments=True)


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        ({"width": 0.4, "height": 0.8, "bar_height": 0.06, "bar_diameter": 0.025}, "not metres"),
        ({"modular_ratio": 6452}, "both moduli in one unit"),
    ],
)
def test_a_section_with_a_slip_of_unit_is_refused(slip, message):
    with pytest.raises(ValueError, match=message):
        loads.read_spectrum("Range (kNm),n\n200,5\n", section=replace(SECTION, **slip))
    with pytest.raises(ValueError, match=message):
        loads.read_record("Moment (kNm)\n0\n200\n", section=replace(SECTION, **slip))
