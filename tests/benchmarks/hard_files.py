"""Times `analyze` on files whose shape, and not their size, could make them slow to read."""

import json
import subprocess
import tempfile
import time
import zipfile
from pathlib import Path

RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def write_wide_header(path, columns, rows):
    names = ["price", *(f"c{k}" for k in range(1, columns))]
    path.write_text(",".join(names) + "\n" + "".join(f"{1 + k % 97}\n" for k in range(rows)))


def write_workbook(path, sheets):
    sheet = ('<worksheet><sheetData><row><c t="inlineStr"><is><t>price</t></is></c></row>'
             "<row><c><v>5</v></c></row><row><c><v>3</v></c></row></sheetData></worksheet>")
    listed = "".join(f'<sheet name="S{k}" r:id="r{k}"/>' for k in range(sheets))
    links = "".join(f'<Relationship Id="r{k}" Type="{RELATIONSHIPS}/worksheet" Target="{k}.xml"/>'
                    for k in range(sheets))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        # Backwards, so that a reader gains nothing by going on from where it stopped.
        for k in reversed(range(sheets)):
            book.writestr(f"xl/{k}.xml", sheet)
        book.writestr("xl/workbook.xml",
                      f'<workbook xmlns:r="{RELATIONSHIPS}"><sheets>{listed}</sheets></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")


def measure(program, smoke, report):
    columns, rows, sheets = (20, 200, 3) if smoke else (20_000, 200_000, 3000)
    with tempfile.TemporaryDirectory() as folder:
        wide, book = Path(folder, "wide.csv"), Path(folder, "sheets.xlsx")
        write_wide_header(wide, columns, rows)
        write_workbook(book, sheets)
        for work, path, units, flags in (
                ("a header of 20,000 columns over 200,000 rows of one cell", wide, rows, []),
                ("a workbook of 3,000 small sheets", book, 2, ["--as-is"])):
            start = time.perf_counter()
            ran = subprocess.run([program, "analyze", "--json", path, *flags], capture_output=True,
                                 check=True)
            seconds = time.perf_counter() - start
            assert json.loads(ran.stdout)["units"] == units
            report(f"`analyze`, {work}", f"{seconds:.2f} s", "at most 2 s", seconds <= 2)
