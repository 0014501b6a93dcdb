"""Writes random workbooks, and beside each the cells that LibreOffice exports from it.

    python3 tests/workbooks/generate.py FOLDER COUNT
    SRFLP_WORKBOOKS=FOLDER dotnet test tests/FormatTests -c Release --filter ExportedCellTests

openpyxl and XlsxWriter each write COUNT workbooks. LibreOffice saves every second one again as .xlsx, .ods and .xls.

Three differences are LibreOffice's own. It calculates anew when it opens an .xls file, where srflp reads what is
stored. It gives a cell under a merge the format of the merge. And it exports some dates a second early.
"""

import datetime
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import openpyxl
import xlsxwriter
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

TEXTS = [
    "Dock", "Saw 2", " Paint  booth ", "Fräse", "铣床", "R&D <1>", "two\nlines", "1-2-3", "A > B", "-", "007", "x_y",
]
NUMBER_FORMATS = [
    "General", "0", "0.00", "#,##0", "0.00E+00", "# ?/?", "0%", "0.0%", '0"%"', "#,##0,", '0.0,"k"', '0.0,,"M"',
    "0;-0;;@", '0" days"', "#,##0.00_);[Red](#,##0.00)", "#,##0.00\\ [$€-407]", "[$$-409]#,##0", '0.0" m"', '0" mm"',
    "0.0\\ \\m", 'General" ft"', '0.000," m"', '#,##0.000," t"', '"L = "0.0" m"', '"approx. "#,##0" kg"',
    '0" mm long"', '0" pcs"_)', '0.00" m";[Red]\\-0.00" m"', '0" cm";\\-0" cm";0" cm";@', '[>=1000]0.000," m";0" mm"',
    '[<100]0.0" m";0" mm"', '[<10]0.0" m";[<1000]0" cm";0" mm"', '[Blue][>500]0" mm";[Red]0.0" m"', '# ?/16" in"',
    '"a;b "0" mm"', '0.00E+00" mm"', '* 0.0" m"', '[$-409]0.0" ft"', '"M"0', '0" in stock"',
]
DATE_FORMATS = [
    "yyyy-mm-dd", "dd/mm/yyyy", "mm-dd-yy", "d-mmm-yy", "m/d/yy h:mm", "dd\\.mm\\.yyyy hh:mm:ss", "mmm", "h:mm",
    "[$-407]dddd, d\\. mmmm yyyy", 'yyyy"年"m"月"d"日"', "yyyy-mm-dd;@",
]
TIME_FORMATS = ["h:mm", "hh:mm:ss", "h:mm AM/PM", "hh\\.mm", "mm:ss", "mm:ss.0", "[h]:mm:ss", "[mm]:ss"]
FORMULAS = [
    ("=10+20", 30), ("=5-5", 0), ("=2500/1000", 2.5), ('="Mi"&"ll"', "Mill"), ('=""', ""), ("=1=1", True),
    ("=1/0", "#DIV/0!"), ("=NA()", "#N/A"), ('="a"+1', "#VALUE!"),
]
SHOWN_WITH_UNIT = re.compile(r"(\d[\d,.]*(?:E[+-]\d+)?)[ \d/]* (mm|cm|m|ft|in|kg|t|pcs)( long)?\s*$")

# LibreOffice makes these formulas of the values TRUE and FALSE.
TRUTHS = "TRUE()", "FALSE()"
DAY_ZERO = datetime.datetime(1899, 12, 30)
LONGEST_DURATION = datetime.timedelta(days=10_000)


@dataclass
class Content:
    value: Any
    number_format: str = "General"
    formula: str | None = None


@dataclass
class Sheet:
    name: str
    is_hidden: bool
    cells: dict[tuple[int, int], Content]
    merges: list[tuple[int, int, int, int]]
    hidden_rows: list[int]
    hidden_columns: list[int]


def random_content(rng: random.Random) -> Content:
    kind = rng.choices(["text", "number", "date", "time", "formula", "truth"], [4, 10, 2, 2, 2, 1])[0]
    clock = datetime.timedelta(seconds=rng.randrange(86400), milliseconds=rng.choice([0, 0, 0, 500]))
    if kind == "text":
        return Content(rng.choice(TEXTS))
    if kind == "number":
        number = rng.choice([0, 4, 2.5, 100, 1000, 2500, -12, rng.randrange(1, 99999), rng.randrange(100, 9999) / 100])
        return Content(number, rng.choice(NUMBER_FORMATS))
    if kind == "date":
        day = datetime.datetime(2024, 1, 1) + datetime.timedelta(days=rng.randrange(900))
        return Content(day + clock * rng.randrange(2), rng.choice(DATE_FORMATS))
    if kind == "time":
        number_format = rng.choice(TIME_FORMATS)
        whole_days = rng.randrange(3) if number_format.startswith("[") else 0
        return Content(whole_days + clock / datetime.timedelta(days=1), number_format)
    if kind == "formula":
        formula, result = rng.choice(FORMULAS)
        is_number = type(result) in (int, float)
        return Content(result, rng.choice(NUMBER_FORMATS) if is_number else "General", formula)
    return Content(rng.random() < 0.5)


def random_sheet(rng: random.Random, name: str, is_hidden: bool) -> Sheet:
    height = rng.randint(4, 10)
    width = rng.randint(4, 8)
    cells = {}
    content = random_content(rng)
    for row in range(height):
        for column in range(width):
            # OpenDocument stores equal neighbours as one run.
            if rng.random() < 0.8:
                content = random_content(rng)
            if rng.random() < 0.8:
                cells[row, column] = content
    merges = []
    for top in range(0, height, 3):
        left = rng.randrange(width)
        down, across = rng.choice([(0, 1), (0, 3), (1, 0), (2, 0), (1, 1)])
        merges.append((top, left, top + down, left + across))
    hidden_rows = rng.sample(range(height), rng.randrange(3))
    hidden_columns = rng.sample(range(width), rng.randrange(2))
    return Sheet(name, is_hidden, cells, merges, hidden_rows, hidden_columns)


def write_with_openpyxl(path: Path, sheets: list[Sheet], rng: random.Random) -> None:
    book = openpyxl.Workbook(iso_dates=rng.random() < 0.2)
    book.remove(book.active)
    if rng.random() < 0.3:
        book.epoch = CALENDAR_MAC_1904
    for sheet in sheets:
        page = book.create_sheet(sheet.name)
        page.sheet_state = "hidden" if sheet.is_hidden else "visible"
        for (row, column), content in sheet.cells.items():
            page.cell(row + 1, column + 1, content.formula or content.value).number_format = content.number_format
        for top, left, bottom, right in sheet.merges:
            page.merge_cells(f"{address(top, left)}:{address(bottom, right)}")
        for row in sheet.hidden_rows:
            page.row_dimensions[row + 1].hidden = True
        for column in sheet.hidden_columns:
            page.column_dimensions[get_column_letter(column + 1)].hidden = True
    book.save(path)


def write_with_xlsxwriter(path: Path, sheets: list[Sheet], rng: random.Random, stores_results: bool) -> None:
    with xlsxwriter.Workbook(path, {"date_1904": rng.random() < 0.3}) as book:
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            if sheet.is_hidden:
                page.hide()

            # Cells that are written after a merge stay under it.
            for merge in sheet.merges:
                page.merge_range(*merge, "")
            for (row, column), content in sheet.cells.items():
                style = book.add_format({"num_format": content.number_format})
                if content.formula is None:
                    page.write(row, column, content.value, style)
                elif content.value != "":
                    page.write_formula(row, column, content.formula, style, content.value if stores_results else 0)
            for row in sheet.hidden_rows:
                page.set_row(row, options={"hidden": True})
            for column in sheet.hidden_columns:
                page.set_column(column, column, options={"hidden": True})


def convert(paths: list[Path], extension: str, folder: Path) -> list[Path]:
    """Has LibreOffice save the files in another format. One call takes only so many."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    for first in range(0, len(paths), 200):
        command = ["soffice", profile, "--headless", "--convert-to", extension, "--outdir", str(folder)]
        subprocess.run(command + [str(path) for path in paths[first:first + 200]], check=True, capture_output=True)
    return [folder / f"{path.stem}.{extension}" for path in paths]


def address(row: int, column: int) -> str:
    return f"{get_column_letter(column + 1)}{row + 1}"


def attributes(element: ElementTree.Element) -> dict[str, str]:
    """Without their namespaces. LibreOffice's own value-type, which tells errors, comes last and so wins."""
    return {name.split("}")[-1]: value for name, value in element.attrib.items()}


def expanded(elements: list[ElementTree.Element], repeat: str) -> list[ElementTree.Element]:
    """Long runs are the empty rest of a sheet."""
    return [element for element in elements for _ in range(min(int(attributes(element).get(repeat, 1)), 20))]


def shown_text(cell: ElementTree.Element) -> str:
    for space in cell.iterfind(".//{*}s"):
        space.text = " "
    return " ".join(" ".join("".join(paragraph.itertext()) for paragraph in cell.iterfind("{*}p")).split())


def clock_text(time: datetime.timedelta) -> str:
    seconds, milliseconds = divmod(round(time.total_seconds() * 1000), 1000)
    fraction = f".{milliseconds:03}" if milliseconds else ""
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}{fraction}"


def date_text(date: datetime.datetime) -> str:
    return f"{date:%Y-%m-%d %H:%M:%S}".removesuffix(" 00:00:00")


def number_text(value: float, shown: str) -> str:
    """The stored number, with the unit that is shown and on its scale."""
    match = SHOWN_WITH_UNIT.search(shown)
    if match is None:
        return f"{value:.15g}"
    size = float(match[1].replace(",", ""))
    is_in_thousands = re.fullmatch(r"[\d,]+\.\d{3}", match[1]) and abs(size - abs(value) / 1000) < 0.001
    return f"{value / 1000 if is_in_thousands else value:.15g} {match[2]}"


def content_text(cell: ElementTree.Element, day_zero: datetime.datetime) -> str | None:
    stated = attributes(cell)
    shown = shown_text(cell)
    match stated.get("value-type"):
        case "float":
            return f"number\t{number_text(float(stated['value']), shown)}"
        case "percentage":
            return f"percentage\t{float(stated['value']) * 100:.15g}%"
        case "currency":
            return f"money\t{float(stated['value']):.15g}"
        case "date":
            return f"date\t{date_text(datetime.datetime.fromisoformat(stated['date-value']))}"
        case "time":
            hours, minutes, seconds = map(float, re.findall(r"[\d.]+", stated["time-value"]))
            time = datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds)
            return f"date\t{clock_text(time) if time < LONGEST_DURATION else date_text(day_zero + time)}"
        case "boolean":
            return f"number\t{int(stated['boolean-value'] == 'true')}"
        case "error":
            return f"error\t{shown}"
    return f"text\t{shown}" if shown else None


def exported_cells(export: Path, is_calculated: bool) -> Iterator[str]:
    """A line for each sheet of a flat OpenDocument file, and for each cell that holds anything."""
    root = ElementTree.parse(export).getroot()
    null_date = root.find(".//{*}null-date")
    day_zero = DAY_ZERO if null_date is None else datetime.datetime.fromisoformat(attributes(null_date)["date-value"])
    hiding_styles = {
        attributes(style)["name"]
        for style in root.iterfind(".//{*}style")
        if any(attributes(part).get("display") == "false" for part in style)
    }
    for table in root.iterfind(".//{*}table"):
        is_hidden = attributes(table)["style-name"] in hiding_styles
        yield f"sheet\t{attributes(table)['name']}" + "\thidden" * is_hidden
        columns = expanded(table.findall(".//{*}table-column"), "number-columns-repeated")
        for row, line in enumerate(expanded(table.findall(".//{*}table-row"), "number-rows-repeated")):
            for column, cell in enumerate(expanded(list(line), "number-columns-repeated")):
                stated = attributes(cell)
                lacks_result = "formula" in stated and not is_calculated and stated["formula"][4:] not in TRUTHS
                content = "uncalculated" if lacks_result else content_text(cell, day_zero)
                if content is None:
                    continue
                fields = [address(row, column), content]
                if "number-rows-spanned" in stated:
                    bottom = row + int(stated["number-rows-spanned"]) - 1
                    right = column + int(stated["number-columns-spanned"]) - 1
                    fields.append(f"merged to {address(bottom, right)}")
                if cell.tag.endswith("covered-table-cell"):
                    fields.append("covered")
                if "visibility" in attributes(line) or "visibility" in attributes(columns[column]):
                    fields.append("hidden")
                yield "\t".join(fields)


def main(folder: Path, count: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    uncalculated = set()
    for seed in range(2 * count):
        rng = random.Random(seed)
        names = ["Flows", "Maße & 2", "Notes"][:rng.randint(1, 3)]
        sheets = [random_sheet(rng, name, is_hidden=name != "Flows" and rng.random() < 0.5) for name in names]
        stores_results = seed >= count and seed % 3 > 0
        if seed < count:
            written.append(folder / f"openpyxl-{seed}.xlsx")
            write_with_openpyxl(written[-1], sheets, rng)
        else:
            written.append(folder / f"xlsxwriter-{seed}.xlsx")
            write_with_xlsxwriter(written[-1], sheets, rng, stores_results)
        if not stores_results:
            uncalculated.add(written[-1])

    with tempfile.TemporaryDirectory() as scratch:
        saved_again = []
        for extension in "xlsx", "ods", "xls":
            for number, path in enumerate(convert(written[::2], extension, Path(scratch))):
                saved_again.append(folder / f"libreoffice-{extension}-{number}.{extension}")
                saved_again[-1].write_bytes(path.read_bytes())
        paths = written + saved_again
        for path, export in zip(paths, convert(paths, "fods", Path(scratch))):
            lines = exported_cells(export, is_calculated=path not in uncalculated)
            path.with_suffix(".tsv").write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
