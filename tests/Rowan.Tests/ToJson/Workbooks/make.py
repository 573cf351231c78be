"""Writes the workbooks beside it, with openpyxl and LibreOffice."""
import datetime as dt
import shutil
import subprocess
import tempfile
from pathlib import Path

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

here = Path(__file__).parent
for year, epoch in ((1900, CALENDAR_WINDOWS_1900), (1904, CALENDAR_MAC_1904)):
    book = openpyxl.Workbook()
    book.epoch = epoch
    book.active.title = "Secret"
    book.active.append(["hidden"])
    book.active.sheet_state = "hidden"
    sheet = book.create_sheet("Orders")
    sheet.append(["Orders of April"])
    sheet.append([])
    sheet.append(["id", "zip", "day", "at", "time", "paid", "sum", "check"])
    sheet.append([1, "00815", dt.date(2031, 4, 5), dt.datetime(2031, 4, 5, 23, 30, 15), dt.time(9, 5), True, "=1+1.5", "#N/A"])
    sheet.append([2, "10117", dt.date(1999, 12, 31), None, None, False, "=1/0", "ok"])
    sheet = book.create_sheet("Travel")
    for row in (["Day", "Cost", None], [None, "Air", "Rail"], [1, 10, 2], [2, 0.5, 3]):
        sheet.append(row)
    sheet.merge_cells("B1:C1")
    book.active = 1
    book.save(here / f"openpyxl-{year}.xlsx")

with tempfile.TemporaryDirectory() as folder:
    for ending in ("xlsx", "xls"):
        sources = sorted(here.glob("openpyxl-*.xlsx"))
        profile = f"-env:UserInstallation=file://{folder}/profile"
        subprocess.run(["soffice", profile, "--headless", "--convert-to", ending, "--outdir", folder, *sources], check=True)
    for saved in Path(folder).glob("openpyxl-*"):
        shutil.copy(saved, here / saved.name.replace("openpyxl", "libreoffice"))
