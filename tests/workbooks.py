"""Workbooks as other programs write them."""

import io
import zipfile
from functools import cache

import xlwt


def rezipped(content, *changes):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            text = source.read(name).decode()
            for old, new in changes:
                text = text.replace(old, new)
            target.writestr(name, text)
    return output.getvalue()


def xls(*rows):
    book, output = xlwt.Workbook(), io.BytesIO()
    sheet, styles = book.add_sheet("Fleet"), cache(lambda code: xlwt.easyxf(num_format_str=code))
    for top, row in enumerate(rows):
        for left, cell in enumerate(row):
            value, number_format = cell if isinstance(cell, tuple) else (cell, "General")
            sheet.write(top, left, value, styles(number_format))
    book.save(output)
    return output.getvalue()


def ods(*rows, repeats=1):
    def cell(value):
        value, shown = value if isinstance(value, tuple) else (value, value)
        kind = "string" if isinstance(value, str) else "percentage" if "%" in str(shown) else "float"
        return f'<t:table-cell o:value-type="{kind}" o:value="{value}"><x:p>{shown}</x:p></t:table-cell>'

    rest = '<t:table-cell t:number-columns-repeated="16000"/></t:table-row>'
    body = "".join(
        f'<t:table-row t:number-rows-repeated="{repeats if top else 1}">{"".join(map(cell, row))}{rest}'
        for top, row in enumerate(rows)
    )
    names = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in zip("tox", ("table", "office", "text"), strict=True)
    )
    return as_ods(
        f'<t:table {names} t:name="Fleet">{body}<t:table-row t:number-rows-repeated="1048000">{rest}</t:table>'
    )


def as_ods(content_xml):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "")
        archive.writestr("content.xml", content_xml)
    return output.getvalue()
