"""Spreadsheets in and out."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render

from stations.exporting import export_stations
from stations.files import writer
from stations.files.reader import read_stations
from stations.files.source import MOST_BYTES, MOST_ROWS, TOO_MANY_BYTES, FileError, StationFile, printable_name
from stations.forms.listing import Listing
from stations.importing import Plan, import_stations, plan_import
from stations.inputs.catalog import STATION_FIELDS
from stations.models import Upload
from stations.saving import StaleError
from stations.views.common import Context, author_of, download

PREVIEW_ROWS = 100


def choose_file(request: HttpRequest) -> HttpResponse:
    pasted, chosen, error = request.POST.get("pasted", ""), request.FILES.get("file"), ""
    if request.method == "POST":
        content = chosen.read(MOST_BYTES + 1) if chosen else pasted.encode()
        if bool(chosen) == bool(pasted.strip()):
            error = "Choose a file or paste rows, but not both." if chosen else "Choose a file, or paste rows."
        elif len(content) > MOST_BYTES:
            error = TOO_MANY_BYTES
        else:
            upload = Upload.objects.keep(printable_name(str(chosen.name)) if chosen else "Pasted rows", content)
            return redirect("preview_import", upload.pk)
    context = {"pasted": pasted, "error": error, "most_mb": MOST_BYTES // 2**20, "most_rows": f"{MOST_ROWS:,}"}
    return render(request, "transfer/choose.html", context)


def preview(request: HttpRequest, pk: UUID) -> HttpResponse:
    """GET shows how the file is read, and POST imports it with the same choices."""
    if not (upload := Upload.objects.filter(pk=pk).first()):
        messages.error(request, "That file was already imported, or has expired. Choose it again.")
        return redirect("import")
    ignored, sheet = request.GET.getlist("ignore"), request.GET.get("sheet", "")
    context: Context = {"upload": upload, "ignored": ignored, "sheet": sheet}
    try:
        file = read_stations(bytes(upload.content), ignored, sheet)
        if request.method == "POST":
            plan = import_stations(file, author_of(request), request.POST.get("basis"))
            upload.delete()
            messages.success(request, f"Imported: {plan.summary}.")
            return redirect("stations")
        context |= _preview(file, plan_import(file))
    except StaleError:
        messages.error(
            request, "Nothing was imported: some of these stations changed after the preview. Check it again."
        )
        return redirect(request.get_full_path())
    except FileError as error:
        context |= {"errors": error.messages, "ignorable": error.ignorable, "sheets": error.sheets}
    return render(request, "transfer/preview.html", context)


def _preview(file: StationFile, plan: Plan) -> Context:
    # Rows that would overwrite something come first.
    steps = sorted(plan.steps, key=lambda step: step.action != "changed")[:PREVIEW_ROWS]
    fields = [spec for key, spec in STATION_FIELDS.items() if any(key in step.values for step in steps)]
    rows = [
        {
            "number": step.row.number,
            "action": step.action,
            "is_archived": step.station and step.station.archived,
            "changed": step.changes.values(),
            "cells": [spec.show(step.values[spec.key]) if spec.key in step.values else "" for spec in fields],
        }
        for step in steps
    ]
    return {"plan": plan, "errors": plan.errors, "headings": file.headings.values(), "fields": fields, "rows": rows}


def template(request: HttpRequest, extension: str) -> HttpResponseBase:
    return download(writer.template(extension), writer.WRITERS[extension].media_type, f"radhaz-template.{extension}")


def export(request: HttpRequest, extension: str) -> HttpResponseBase:
    content = export_stations(Listing(request.GET).stations(), extension)
    return download(content, writer.WRITERS[extension].media_type, f"radhaz-stations.{extension}")
