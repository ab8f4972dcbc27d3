"""The verify command, and proof that it and nbval notice a changed model."""

import csv
import json
import shutil
from dataclasses import replace

import nbformat
import pytest
from IPython.core.formatters import DisplayFormatter

from rcfatigue_lib import _paths
from rcfatigue_lib.book import claims, cli, record, verify
from rcfatigue_lib.papers import paper_names, read_table
from rcfatigue_lib.papers.tables import table_names

FIELDS = ["paper", "id", "printed", "computed", "tolerance", "verdict", "note", "kind"]


def test_recorded_verdicts_hold_and_no_file_changes(project):
    before = project.files()
    done = project.from_stored("verify", "remaining-life", "--json")
    assert done.returncode == 0, done.stderr
    assert "running notebooks/remaining-life/2_pf_curve.py" in done.stderr
    rows = {row["id"]: row for row in json.loads(done.stdout)}
    assert list(rows) == [claim.id for claim in claims.load("remaining-life")]
    assert all(list(row) == FIELDS for row in rows.values())
    assert rows["days-90"]["printed"] == 165
    assert rows["tall-shorter"]["printed"] is None
    assert project.files() == before


LIBRARY = "rcfatigue_lib/papers/ferrocement.py"


def test_a_changed_constant_fails_verify(project):
    project.edit(LIBRARY, "RUNOUT_CYCLES = 2e6", "RUNOUT_CYCLES = 5e5")
    before = project.files()
    done = project.from_stored("verify", "ferrocement", fresh=["1_stress"])
    assert done.returncode == 1
    assert "runouts-cn: recorded reproduced, now differs" in done.stderr
    assert "MOVED ferrocement runouts-cn, computed: recorded 6." in done.stderr
    assert "mean-rise-cn" not in done.stderr
    assert project.files() == before


def test_nbval_notices_a_changed_constant_and_a_digit_that_is_not_shown(project):
    project.edit(LIBRARY, "force_per_mm = 0.55", "force_per_mm = 0.35")
    shutil.copy(_paths.SOURCES / "conftest.py", project.root)
    cell = 'claims.compare("remaining-life", {"days-90": 165.0001})'
    notebook = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(f"from rcfatigue_lib.book import claims\n{cell}")]
    )
    (stored,) = notebook.cells
    data, metadata = DisplayFormatter().format(
        claims.compare("remaining-life", {"days-90": 165.004})
    )
    stored.outputs = [nbformat.v4.new_output("execute_result", data, metadata=metadata)]
    stored.execution_count = 1
    nbformat.write(notebook, project.root / "moved.ipynb")
    notebooks = ["moved.ipynb", "notebooks/ferrocement/1_stress.ipynb"]
    done = project.python("-m", "pytest", "--maxfail=2", *notebooks)
    assert done.returncode == 1
    assert "remaining-life days-90: stored 165.004, now 165.0001" in done.stdout
    assert "Cell outputs differ" in done.stdout


def test_unknown_paper(capsys):
    with pytest.raises(SystemExit, match="2"):
        cli.main(["verify", "no-such-paper"])
    assert "remaining-life" in capsys.readouterr().err


def test_two_slips_in_a_table_fail_verify(project):
    table = "data/ferrocement/table1.csv"
    project.edit(table, "CN,5.5,54.7,57.2,", "CN,5.5,54.7,75.2,")
    project.edit(table, ",85.0,", ",58.0,")
    done = project.from_stored("verify", "ferrocement")
    assert done.returncode == 1
    assert done.stdout.startswith("Fatigue curves for ferrocement")
    assert 'table1.csv, row 1, column "recalculated": recorded 57.2, now 75.2' in done.stderr
    assert "recorded 85.0, now 58.0" in done.stderr


@pytest.mark.parametrize("paper", paper_names())
def test_the_record_is_that_of_the_tables_and_the_stored_notebooks(paper):
    stored = [nbformat.read(path, 4) for path in _paths.SOURCES.glob(f"notebooks/{paper}/*.ipynb")]
    results = verify.outcomes([paper], stored)
    assert not record.differences(paper, results), "run: python3 run.py verify --record"
    assert not [result.claim.id for result in results if result.changed]


@pytest.fixture
def data(tmp_path, monkeypatch):
    """A scratch copy of data/, which the library then reads. No test below runs a notebook."""
    shutil.copytree(_paths.SOURCES / "data", tmp_path / "data")
    monkeypatch.setattr(_paths, "SOURCES", tmp_path)
    return tmp_path / "data"


def rows_of(paper, name):
    table = read_table(paper, name)
    return [list(table), *table.to_numpy().tolist()]


def save(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


each_paper = pytest.mark.parametrize("paper", paper_names())
each_table = pytest.mark.parametrize(
    ("paper", "name"), [(paper, name) for paper in paper_names() for name in table_names(paper)]
)


def test_the_appendix_and_the_listing_are_among_the_tables():
    assert {"table1", "appendix", "listing"} <= set(table_names("prestress-form"))


@each_table
def test_every_cell_of_a_table_is_held(data, paper, name):
    results, (header, *rows) = record.outcomes(paper), rows_of(paper, name)
    save(data / paper / f"{name}.csv", [header, *([f"{cell}1" for cell in row] for row in rows)])
    assert record.differences(paper, results) == [
        f'EDITED data/{paper}/{name}.csv, row {number}, column "{column}": '
        f"recorded {cell or 'nothing'}, now {cell}1"
        for number, row in enumerate(rows, 1)
        for column, cell in zip(header, row, strict=True)
    ]


@each_table
def test_a_table_that_gains_or_loses_anything_is_named(data, paper, name):
    results, rows = record.outcomes(paper), rows_of(paper, name)
    path, (header, first, *rest) = data / paper / f"{name}.csv", rows
    new, last = ["7"] * len(header), f'column "{header[-1]}": recorded {first[-1] or "nothing"}'
    edits = {
        f"row 1 was added: {','.join(new)}": [header, new, first, *rest],
        f"row 1 was removed: {','.join(first)}": [header, *rest],
        f"row 1, {last}, now 7": [header, [*first[:-1], "7"], *rest],
    }
    for message, edited in edits.items():
        save(path, edited)
        assert record.differences(paper, results) == [f"EDITED data/{paper}/{name}.csv, {message}"]
    save(path, [[*row, "7"] for row in rows])
    assert 'column "7": recorded nothing, now 7' in record.differences(paper, results)[1]
    save(path, [row[1:] for row in rows])
    assert f"recorded {first[0]}, now nothing" in record.differences(paper, results)[1]
    path.rename(path.with_name("other.csv"))
    gone, added = record.differences(paper, results)
    assert f"{name}.csv" in gone
    assert "other.csv" in added


@each_paper
def test_line_endings_and_a_byte_order_mark_are_no_change(data, paper):
    for path in [*(data / paper).glob("*.csv"), data / paper / "recorded.json"]:
        path.write_text(path.read_text("utf-8"), "utf-8-sig", newline="\r\n")
    assert record.differences(paper, record.outcomes(paper)) == []


@each_paper
@pytest.mark.parametrize("column", ["printed", "tolerance"])
def test_every_printed_value_and_tolerance_is_held(data, paper, column):
    old = {claim.id: getattr(claim, column) for claim in claims.load(paper)}
    table = read_table(paper, "claims")
    table.loc[table[column] != "", column] = "123.25"
    table.to_csv(data / paper / "claims.csv", index=False)
    expected = [
        f"MOVED {paper} {key}, {column}: recorded {value}, now 123.25"
        for key, value in old.items()
        if value is not None
    ]
    assert record.differences(paper, record.outcomes(paper)) == expected != []


@pytest.mark.parametrize(
    ("column", "text", "message"),
    [
        ("statement", "Another life", "statement: the text changed"),
        ("supplied", "another input", "supplied: the text changed"),
        ("basis", "exact", "basis: recorded inputs, now exact"),
        ("printed", "1876", "reference: recorded table7:1:predicted, now nothing"),
    ],
)
def test_the_wording_and_the_source_of_a_claim_are_held(data, column, text, message):
    table = read_table("net-k", "claims")
    table.loc[table["id"] == "life-uhsc-50-5", column] = text
    table.to_csv(data / "net-k/claims.csv", index=False)
    moved = record.differences("net-k", record.outcomes("net-k"))
    assert moved == [f"MOVED net-k life-uhsc-50-5, {message}"]


@pytest.mark.parametrize(("factor", "reminded"), [(1, False), (1.0001, True)])
def test_recording_a_moved_value_points_to_the_summary(data, monkeypatch, capsys, factor, reminded):
    monkeypatch.setattr(verify.findings, "update", list)
    verify._record(["net-k"], [scaled(result, factor) for result in record.outcomes("net-k")])
    assert ("reread data/net-k/summary.md" in capsys.readouterr().err) == reminded


def scaled(result, factor):
    def scale(value):
        return value and value * factor

    readings = {name: scale(value) for name, value in result.readings.items()}
    return replace(result, computed=scale(result.computed), readings=readings)


@each_paper
def test_every_computed_value_is_held_to_a_hundredth_of_a_per_cent(paper):
    results = record.outcomes(paper)
    assert record.differences(paper, [scaled(result, 1 + 1e-7) for result in results]) == []
    moved = "\n".join(record.differences(paper, [scaled(result, 1.0001) for result in results]))
    for result in results:
        values = {"": result.computed} | {f' under "{k}"': v for k, v in result.readings.items()}
        for under, value in values.items():
            if value and abs(value) > 1e-4:
                assert f" {result.claim.id}, computed{under}: recorded {value}, now" in moved


def test_a_claim_that_is_added_or_removed_is_named():
    first, *rest = record.outcomes("net-k")
    renamed = replace(first, claim=replace(first.claim, id="new"))
    assert record.differences("net-k", [renamed, *rest]) == [
        f"MOVED net-k {first.claim.id}, it is in the record, but no longer in claims.csv",
        "MOVED net-k new, it is not in the record",
    ]


@pytest.mark.parametrize("content", ["", "<<<<<<<", "[]", '{"claims": {"a": 1}, "tables": {}}'])
def test_a_damaged_record_is_no_pass(data, content):
    results = record.outcomes("net-k")
    (data / "net-k/recorded.json").write_text(content)
    assert "recorded.json is damaged" in record.differences("net-k", results)[0]
    record.write("net-k", results)
    assert record.differences("net-k", results) == []
