"""What the readers' tests share: made-up files of each kind, and following a message's advice."""

import ast
import io
import re
import warnings
import zipfile
from xml.sax.saxutils import escape

import nptdms
import numpy as np
import openpyxl
import xlwt

_VALUE = r'\{[^{}]*\}|\[[^\]]*\]|"[^"]*"|True|False'


def outcome(reader, source, **options):
    """The result, and the warnings as one text."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        result = reader(io.BytesIO(source) if isinstance(source, bytes) else source, **options)
    return result, "\n".join(str(warning.message) for warning in caught)


def quiet(reader, source, **options):
    result, said = outcome(reader, source, **options)
    assert not said
    return result


def cures(message):
    """Each set of options that a message offers, in order."""
    offers = re.findall(rf"(?:\w+=(?:{_VALUE})(?:, (?=\w+=))?)+", str(message))
    calls = (ast.parse(f"f({offer})", mode="eval").body for offer in offers)
    return [{own.arg: ast.literal_eval(own.value) for own in call.keywords} for call in calls]


def _each_cell(rows):
    """A cell is a value, or a value and its number format."""
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if cell not in (None, ""):
                yield row, column, *(cell if isinstance(cell, tuple) else (cell, "General"))


def xlsx(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row, column, value, code in _each_cell(rows):
        book.active.cell(row + 1, column + 1, value).number_format = code
    book.save(file)
    return file.getvalue()


def xls(rows):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet")
    for row, column, value, code in _each_cell(rows):
        sheet.write(row, column, value, xlwt.easyxf(num_format_str=code))
    book.save(file)
    return file.getvalue()


def ods(rows):
    """A cell may also be its own XML. Each row and the sheet end in a long run of blanks."""

    def cell(value):
        if value in (None, ""):
            return "<t:table-cell/>"
        if not isinstance(value, str):
            return f'<t:table-cell o:value-type="float" o:value="{value!r}"/>'
        text = f'<t:table-cell o:value-type="string"><x:p>{escape(value)}</x:p></t:table-cell>'
        return value if value.startswith("<t:") else text

    blanks = '<t:table-cell t:number-columns-repeated="16000"/>'
    body = "".join(f"<t:table-row>{''.join(map(cell, row))}{blanks}</t:table-row>" for row in rows)
    body += f'<t:table-row t:number-rows-repeated="1000000">{blanks}</t:table-row>'
    spaces = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in [("o", "office"), ("t", "table"), ("x", "text")]
    )
    table = (
        f'<o:body><o:spreadsheet><t:table t:name="Sheet">{body}</t:table></o:spreadsheet></o:body>'
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(
            "content.xml", f"<o:document-content {spaces}>{table}</o:document-content>"
        )
    return file.getvalue()


def with_sheet(xml):
    """An .xlsx file whose one sheet has these rows."""
    file, space = io.BytesIO(), "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    sheet = f'<worksheet xmlns="{space}"><sheetData>{xml}</sheetData></worksheet>'
    with zipfile.ZipFile(io.BytesIO(xlsx([]))) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, sheet if name.endswith("sheet1.xml") else old.read(name))
    return file.getvalue()


def _lines(rows, mark, decimal):
    return "".join(mark.join(repr(v).replace(".", decimal) for v in row) + "\n" for row in rows)


def toa5(values, unit, *, name="Bar(1)", how="Smp", block=None, **_):
    head = '"TOA5","Pier","CR1000X","7","Std.5","CPU:pier.CR1X","9","Quick"\n'
    head += (
        f'"TIMESTAMP","RECORD","Batt","{name}"\n"TS","RN","Volts","{unit}"\n"","","Min","{how}"\n'
    )
    stamps = np.datetime64("2025-02-28T23:59:59.0") + 500 * np.arange(len(values))
    rows = [f'"{str(t).replace("T", " ")}",{n},12.8,{values[n]!r}\n' for n, t in enumerate(stamps)]
    size = block or len(rows)
    return "".join(head + "".join(rows[n : n + size]) for n in range(0, len(rows), size))


def catman(values, unit, *, mark="\t", decimal=",", timed=True, **_):
    first = 0 if timed else 1
    settings = [
        ["Time  1 - default sample rate", "Soffit", "Air"],
        ["s", unit, "°C"],
        ["T0 =03.02.25 08:00:00"] * 3,
        ["dt =500 ms"] * 3,
        ["", "", ""],
        ["0", "0", "0"],
        ["Filter: none"] * 3,
    ]
    head = f"HBM_CATMAN_DATAFILE_40\n\n03.02.2025\n08:00\nCHANNELS: {3 - first}\n"
    head += f"SEPARATOR: {ord(mark)}\nMAXLINES: {len(values)}   \n\n"
    head += "".join(mark.join(row[first:]) + "\n" for row in settings)
    rows = [(n / 2, value, 11.5)[first:] for n, value in enumerate(values)]
    return f"{head}\n{_lines(rows, mark, decimal)}"


def labview(values, unit, *, mark="\t", decimal=".", times="One", block=None, **_):
    def line(*cells):
        return mark.join(cells) + "\n"

    text = line("LabVIEW Measurement", "") + line("Separator", "Tab" if mark == "\t" else "Comma")
    text += line("X_Columns", times) + line("***End_of_Header***", "")
    gap, size = [""] * (times == "Multi"), block or len(values)
    for start in range(0, len(values), size):
        text += line("", "") + line("Channels", "2") + line("Y_Unit_Label", "Volts", *gap, unit)
        text += line("X_Dimension", "Time", *gap, "Time")
        text += line("Delta_X", f"0{decimal}5", *gap, f"5{decimal}0E-1") + line(
            "***End_of_Header***"
        )
        text += line("X_Value", "Supply", *["X_Value"] * len(gap), "cDAQ1Mod2_ai0", "Comment")
        for n, value in enumerate(values[start : start + size], start):
            row = _lines([(n / 2, 5.0, *[n / 2] * len(gap), value)], mark, decimal)
            text += row[row.index(mark) :] if times == "No" else row
    return text


def mts(values, unit, *, mark="\t", decimal=".", block=None, **_):
    text = f"MTS793|MPT|ENU|1|2|{decimal}|/|:|44|0|0|A\n\n"
    text += f"Operator Information{mark * 3}Time:{mark}1{mark}s\n"
    text += f"Beam:{mark}7\nOperator Information End\n"
    rows, size = [(n / 2, -4.25, value) for n, value in enumerate(values)], block or len(values)
    for start in range(0, len(rows), size):
        text += f"\nData Acquisition{mark * 3}Time:{mark}{start}{mark}s{mark}2/3/2025 8:00\n"
        text += f"Running Time{mark}Ch 1 Force{mark}Aux 2\nSec{mark}kN{mark}{unit}\n"
        text += _lines(rows[start : start + size], mark, decimal)
    return text


def tdms(values, unit, *, groups=("Run",), block=None, **_):
    file, size = io.BytesIO(), block or len(values)
    with nptdms.TdmsWriter(file) as writer:
        for group in groups:
            for start in range(0, len(values), size):
                own = np.array(values[start : start + size], dtype=float)
                stated = {"unit_string": unit, "wf_increment": 0.5}
                gauge = nptdms.ChannelObject(group, "Mod1/ai0", own, stated)
                zeros = np.zeros(own.size)
                supply = nptdms.ChannelObject(group, "Supply", zeros, {"unit_string": "Volts"})
                writer.write_segment([supply, gauge])
    return file.getvalue()
