"""The words in an exported file, as a reader would find them."""

import re
import shutil
import subprocess
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

import openpyxl
import pytest
from pypdf import PdfReader


def pdf_pages(content):
    """The words on each page of a PDF, given as its bytes."""
    pages = PdfReader(BytesIO(content), strict=True).pages
    return [" ".join(page.extract_text().split()) for page in pages]


def text_of(path):
    if path.suffix == ".xlsx":
        rows = (row for sheet in openpyxl.load_workbook(path) for row in sheet.values)
        return " ".join(str(value) for row in rows for value in row if value is not None)
    if path.suffix in (".pptx", ".docx"):
        with ZipFile(path) as archive:
            names = (n for n in archive.namelist() if re.match(r"ppt/slides/s|word/document", n))
            roots = [ElementTree.fromstring(archive.read(name)) for name in names]
        return " ".join("".join(p.itertext()) for root in roots for p in root.iterfind(".//{*}p"))
    if path.suffix == ".svg":
        return " ".join(" ".join(ElementTree.parse(path).getroot().itertext()).split())
    if path.suffix == ".pdf":
        if not shutil.which("pdftotext"):
            pytest.skip("pdftotext is absent")
        text = subprocess.check_output(["pdftotext", path, "-"], encoding="utf-8")
        return " ".join(text.split())
    return path.read_text(encoding="utf-8-sig")
