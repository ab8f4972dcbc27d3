"""A folder of synthetic logger files, against the samples that were written to it."""

import gzip
import hashlib
import re

import numpy as np
import pandas as pd
import pytest
import reading

from rcfatigue_lib import _paths, files, loads
from rcfatigue_lib.files import _logger_file, _pieces
from rcfatigue_lib.worksheet import Worksheet, _monitoring

SIZE = 1200
_rng = np.random.default_rng(0)
_crossing = np.interp(np.arange(100), [20, 50, 80], [0, 1, 0])
STRAIN = (np.outer(_rng.uniform(100, 500, 12), _crossing).ravel() + _rng.normal(0, 2, SIZE)).round(
    2
)
DATES = pd.Timestamp("2024-03-12 23:59:54") + pd.to_timedelta(10 * np.arange(SIZE), "ms")
STAMPS = DATES.strftime("%Y-%m-%d %H:%M:%S.%f").str[:-4]
THIRDS = [slice(0, 450), slice(450, 850), slice(850, SIZE)]


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch):
    monkeypatch.setattr(_pieces, "_PIECE", 8000)


def text(part=slice(None), times=STAMPS, header="Time,Strain (µε)", values=STRAIN):
    rows = zip(np.asarray(times)[part], np.asarray(values)[part], strict=True)
    return header + "\n" + "".join(f"{time},{value}\n" for time, value in rows)


def read(folder, contents, **options):
    for name, content in contents.items():
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    monitoring, said = reading.outcome(files.read_monitoring, folder, **options)
    assert said == "\n".join(monitoring.cautions)
    return monitoring, said


def assert_counts(record, strain=STRAIN):
    exact, found = loads.count_cycles(0.2 * np.asarray(strain)), record.cycles
    assert record.samples == len(strain)
    assert record.extremes == pytest.approx((0.2 * min(strain), 0.2 * max(strain)))
    assert found["count"].sum() == exact["count"].sum()
    assert found["count"] @ found["range"] ** 3 == pytest.approx(
        exact["count"] @ exact["range"] ** 3
    )


@pytest.mark.parametrize(
    "times",
    [
        STAMPS,
        STAMPS.str.replace(" ", "T") + "+01:00",
        DATES.strftime("%d/%m/%Y %H:%M:%S.%f"),
        DATES.strftime("%m/%d/%Y %I:%M:%S.%f %p"),
        np.arange(SIZE) / 100,
        (1.7e9 + np.arange(SIZE) / 100).round(2),
    ],
)
def test_files_are_ordered_by_their_times_and_not_their_names(tmp_path, times):
    contents = {name: text(part, times) for name, part in zip("cab", THIRDS, strict=True)}
    monitoring, said = read(tmp_path, contents)
    assert monitoring.files["file"].tolist() == list("cab")
    assert monitoring.files["sha256"][0] == hashlib.sha256(contents["c"].encode()).hexdigest()
    account = monitoring.accounts["Strain (µε)"]
    assert (account.file, account.rows, account.sha256) == ("c", 450, monitoring.files["sha256"][0])
    assert_counts(monitoring[0])
    assert (monitoring[0].covered_s, monitoring[0].coverage) == pytest.approx((12, 1), rel=1e-4)
    assert len(said.splitlines()) == 1
    assert "the record is short" in said


def test_files_with_no_common_clock_go_by_name(tmp_path):
    parts = dict(zip(["run9", "run10", "run11"], THIRDS, strict=True))
    restarting = {
        name: text(part, (np.arange(SIZE) - part.start) / 100) for name, part in parts.items()
    }
    monitoring, said = read(tmp_path, restarting)
    assert_counts(monitoring[0])
    assert monitoring[0].coverage == pytest.approx(1)
    assert "joined end to end" in said

    monitoring, said = read(tmp_path, {n: text(p, STAMPS.str[11:]) for n, p in parts.items()})
    assert_counts(monitoring[0])
    assert monitoring[0].coverage == pytest.approx(1)
    assert "have no dates" in said

    bare = {name: "\n".join(map(str, STRAIN[part])) + "\n" for name, part in parts.items()}
    with pytest.raises(ValueError, match="sample_rate_hz"):
        read(tmp_path, bare, unit="microstrain")
    monitoring, _ = read(tmp_path, bare, unit="microstrain", sample_rate_hz=50)
    assert_counts(monitoring[0])
    assert monitoring[0].covered_s == pytest.approx(24)


def test_a_date_that_could_be_two_is_asked_about(tmp_path):
    contents = {"a.csv": text(THIRDS[0], DATES.strftime("%d/%m/%Y %H:%M:%S.%f"))}
    with pytest.raises(ValueError, match="day_first=True"):
        read(tmp_path, contents)
    assert read(tmp_path, contents, day_first=False)[0][0].periods["start"][0].month == 12


def test_gaps_overlaps_copies_and_strays(tmp_path):
    contents = {
        "a.csv": text(slice(0, 400)),
        "a - Copy.csv": text(slice(0, 400)),
        "early download.csv": text(slice(300, 500)),
        "b.csv": text(slice(300, 700)),
        "c.csv": text(slice(1000, SIZE)),
        "empty.csv": "",
        "header.csv": text(slice(0)),
        "notes.txt": "The gauge was renewed in May.\n",
        "other gauge.csv": text(slice(700, 800), header="Time,Gauge 2 (µε)"),
        "photo.jpg": b"\xff\xd8\xff\xe0\0\x10JFIF\0\x01" * 9000,
        "untimed.csv": "Strain (µε)\n5\n900\n3\n",
    }
    monitoring, said = read(tmp_path, contents)
    record, listed = monitoring[0], monitoring.files.set_index("file")
    assert_counts(record, np.delete(STRAIN, slice(700, 1000)))
    assert listed["rows"].dropna().to_dict() == {"a.csv": 400, "b.csv": 400, "c.csv": 200}
    assert set(listed.index) == set(contents)
    assert "copy of b.csv" in listed["note"]["early download.csv"]
    assert record.coverage == pytest.approx(0.75, rel=1e-4)
    assert record.gaps["start"][0].round("ms") == DATES[700]
    assert record.overlaps[["samples", "source"]].to_numpy().tolist() == [[100, "b.csv"]]
    assert re.search("(?s)files left out: 8.*gaps: 1.*overlaps: 100 samples", said)


def test_two_loggers_in_one_folder_are_refused(tmp_path):
    contents = {"A_1.csv": text(), "B_1.csv": text(values=2 * STRAIN)}
    with pytest.raises(ValueError, match="two loggers"):
        read(tmp_path, contents)
    assert_counts(read(tmp_path, contents, pattern="B_*")[0][0], 2 * STRAIN)


def test_most_of_the_files_are_never_left_out(tmp_path):
    contents = {"a.csv": text(slice(100)), "b.csv": text(slice(100, None), header="Time,Strain")}
    with pytest.raises(ValueError, match=r"b\.csv.*the unit is not stated"):
        read(tmp_path, contents)


@pytest.mark.slow
def test_several_channels_whose_columns_and_units_change(tmp_path):
    table = pd.DataFrame({"Time": STAMPS, "SG1 (µε)": STRAIN, "SG2 (µε)": -2 * STRAIN})
    first, second, third = (table[part] for part in THIRDS)
    second = second.iloc[:, ::-1].rename(columns={"SG1 (µε)": "SG1 (MPa)"})
    second["SG1 (MPa)"] *= 0.2
    contents = {
        "1.csv": first.to_csv(index=False),
        "2.csv": second.to_csv(index=False, sep=";", decimal=",").encode("utf-16"),
        "3.csv": third.iloc[:, :2]
        .to_csv(index=False, lineterminator="\r")
        .encode("cp1253", "replace")
        .replace(b"\xb5\xe5", b"\xb5m/m"),
    }
    with pytest.raises(ValueError, match=r'channels=\["SG\d'):
        read(tmp_path, contents)
    monitoring, said = read(tmp_path, contents, channels=["SG1", "SG2"])
    assert_counts(monitoring["SG1"])
    assert_counts(monitoring["SG2"], -2 * STRAIN[:850])
    assert monitoring["SG2"].coverage == pytest.approx(850 / SIZE, rel=1e-4)
    assert "SG1 changes its unit" in said
    assert "SG2 has a gap for these files: 3.csv" in said
    with pytest.raises(ValueError, match='no column is "SG3"'):
        read(tmp_path, contents, channels=["SG1", "SG3"])


def test_lost_samples_codes_and_a_cut_last_line(tmp_path):
    values = STRAIN.astype(object)
    values[:350] = "NAN"
    values[[400, 500, 600, 700, 800, 900]] = ["", "-9999", "9.9e37", "-INF", "OVER", "---"]
    content = text(values=values) + f"{STAMPS[-1][:-2]}999,1"
    monitoring, said = read(tmp_path, {"a.csv": content})
    assert_counts(monitoring[0], np.delete(STRAIN, np.r_[:350, 400:1000:100]))
    assert monitoring[0].lost_samples == 356
    for words in ("line 1202: the last line", "taken as lost: 1\n", "or INF: 3)", "gaps: 7"):
        assert words in said
    assert_counts(read(tmp_path, {"a.csv": text().rstrip()})[0][0])


@pytest.mark.parametrize("unit", ["", " µε"], ids=["in blocks", "cell by cell"])
@pytest.mark.parametrize(
    ("cell", "kinds"),
    [
        (own, ["clipped"])
        for own in ("OVER", '"Overload"', "-over", "OVFL", "Over Range", "+INF", "-9.9e37", "7999")
    ]
    + [(own, []) for own in ("NAN", "ERR", "-9999")],
)
def test_one_reading_beyond_the_range_is_a_doubt_of_its_own_channel(tmp_path, cell, kinds, unit):
    sound = [f"{own}{unit}" for own in STRAIN]
    rows = [f"{own},{own}" for own in sound]
    rows[1000] = f"{cell}{unit * cell[-1].isdigit()},{sound[1000]}"
    content = text(header="Time,SG1 (µε),SG2 (µε)", values=rows)
    monitoring, _ = read(tmp_path, {"a.csv": content}, channels=["SG1", "SG2"])
    assert_counts(monitoring["SG1"], np.delete(STRAIN, 1000))
    assert [own.kind for own in monitoring["SG1"].doubts()] == kinds
    assert_counts(monitoring["SG2"])
    assert not monitoring["SG2"].doubts()


@pytest.mark.parametrize(
    ("name", "content", "is_unread"),
    [
        ("b.csv", text(THIRDS[1]).partition("\n")[2], True),
        ("b.csv", text(THIRDS[1], times=np.arange(SIZE), header="Time (s),Strain (µε)"), True),
        ("b.CSV.gz", gzip.compress(text(THIRDS[1]).encode(), mtime=0), True),
        ("b.csv", text(THIRDS[0]), False),
        ("b.csv", text(slice(0)), False),
        ("notes.txt", 500 * "The gauge was glued on. ", False),
    ],
    ids=["no header", "another clock", "packed", "copy", "no samples", "notes"],
)
def test_a_part_of_the_record_that_is_not_read_is_a_doubt(tmp_path, name, content, is_unread):
    contents = {"a.csv": text(THIRDS[0]), "c.csv": text(THIRDS[2]), name: content}
    monitoring, said = read(tmp_path, contents)
    assert "files left out: 1" in said
    assert monitoring[0].unread_files == (name,) * is_unread
    assert [own.kind for own in monitoring[0].doubts()] == ["unread"] * is_unread


def test_a_bad_cell_is_refused_with_its_line(tmp_path):
    values = STRAIN.astype(object)
    values[1000] = "12..5"
    with pytest.raises(ValueError, match=r"b\.csv, line 552, .*12\.\.5"):
        read(tmp_path, {"a.csv": text(THIRDS[0]), "b.csv": text(slice(450, None), values=values)})


def workbook(values, unit, **_):
    return reading.xlsx([["Time (s)", f"Strain ({unit})"], *enumerate(values)])


@pytest.mark.parametrize(
    "write", [reading.toa5, reading.catman, reading.labview, reading.mts, reading.tdms, workbook]
)
def test_each_format_gives_the_samples_of_the_single_reader(tmp_path, write):
    monitoring, said = read(tmp_path, {"a": write(STRAIN.tolist(), "µm/m", block=500)})
    assert_counts(monitoring[0])
    record = files.read_record(tmp_path / "a")
    assert monitoring[0].covered_s == pytest.approx(SIZE * record.index[1])
    assert not re.search("promises|skipped", said)


def test_an_infinite_sample_in_a_binary_file_is_beyond_the_range(tmp_path):
    values = STRAIN.copy()
    values[[100, 200]] = np.nan, -np.inf
    record = read(tmp_path, {"a": reading.tdms(values, "µm/m")})[0][0]
    assert (record.lost_samples, record.beyond_range) == (2, 1)
    joined, _ = reading.outcome(files.read_record, tmp_path / "a", gaps="join")
    assert joined.attrs["beyond_range"] == 1


def test_a_header_among_the_samples_of_a_huge_file_is_never_read_as_samples(tmp_path, monkeypatch):
    monkeypatch.setattr(_logger_file, "_MOST_LOADED", 0)
    assert_counts(read(tmp_path, {"a": reading.mts(STRAIN.tolist(), "µm/m")})[0][0])
    with pytest.raises(ValueError, match="another header begins"):
        read(tmp_path, {"a": reading.mts(STRAIN.tolist(), "µm/m", block=500)})


def test_moments_signs_and_progress(tmp_path, capsys):
    shares, contents = [], {"a.csv": text(header="Time,Moment (kNm)")}
    monitoring, _ = read(tmp_path, contents, reverse_sign=True, progress=shares.append)
    assert monitoring[0].extremes == pytest.approx((-1e6 * STRAIN.max(), -1e6 * STRAIN.min()))
    assert list(monitoring[0].spectrum(at_rest=0)) == ["moment_range", "moment_mean", "count"]
    assert 0 < shares[0] < shares[1] < shares[-1] == 1
    read(tmp_path, contents, progress=True)
    assert "100%" in capsys.readouterr().err


@pytest.mark.slow
def test_a_template_gets_the_spectrum_the_warnings_and_the_tables(tmp_path):
    values = STRAIN.copy()
    values[210] = 900
    read(tmp_path, {"a.csv": text(THIRDS[0], values=values), "b.csv": text(THIRDS[2])})
    sheet, inputs = Worksheet("Test"), {"monitoring_folder": str(tmp_path)}
    options = {"keep_moments": True, "steel_modulus": 100_000}
    with pytest.raises(ValueError, match="give record_at_rest"):
        _monitoring.monitored_spectrum(sheet, inputs, options, may_reverse=True)
    with sheet.collecting_warnings():
        spectrum, limits = _monitoring.monitored_spectrum(sheet, inputs, options, may_reverse=False)
    assert spectrum["range"].max() == pytest.approx(0.1 * np.ptp(np.delete(values, THIRDS[1])))
    sheet.summary([], limits)
    sheet.save(results := tmp_path / "results")
    summary = (results / "summary.txt").read_text("utf-8")
    for words in (
        "gaps: 1",
        "spikes: 1",
        "is short",
        "10 largest",
        "order by their dates",
        "66.7%",
    ):
        assert words in summary
    assert pd.read_csv(results / "monitoring-damage.csv").iloc[:, -1].sum() == pytest.approx(1)
    assert (results / "monitoring-damage.png").exists()


@pytest.mark.slow
def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.undo()
    monkeypatch.chdir(tmp_path)
    page = (_paths.SOURCES / "book" / "monitoring.md").read_text("utf-8")
    *examples, with_dask = re.findall(r"(?s)```python\n(.*?)```", page)
    names = {}
    with pytest.warns(UserWarning, match="gaps|spikes|short"):
        exec("\n".join(examples), names)
    assert names["gauge"].coverage == pytest.approx(0.75, rel=1e-4)
    assert names["gauge"].spike_count == 1
    # Dask is no dependency, so its example is run up to the line that needs it.
    exec(with_dask.partition("if __name__")[0], names)
    with pytest.warns(UserWarning, match="gaps|spikes|short"):
        summary, _ = names["count"]("synthetic-logger")
    assert list(summary.index) == ["SG1", "SG2"]
