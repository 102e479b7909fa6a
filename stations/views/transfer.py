"""Spreadsheets in and out."""

from contextlib import suppress
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render

from stations.files.decoding import ENCODINGS, samples
from stations.files.source import MOST_BYTES, MOST_ROWS, TOO_MANY_BYTES, FileError, printable_name
from stations.forms.import_preview import KEY_MENU, Preview, menus, shown_rows, skipped_rows
from stations.forms.listing import Listing
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.numbers import TO_CHECK, code_of, quoted
from stations.models import ColumnChoices, Upload
from stations.sheets import writer
from stations.sheets.parts import MEANINGS
from stations.sheets.reader import open_stations
from stations.sheets.station_file import Decisions, StationFile
from stations.storage.exporting import export_stations
from stations.storage.importing import checked_plan, plan_import
from stations.storage.stations import StaleError
from stations.views.common import Context, download
from stations.views.fleets import STALE, saved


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


def preview(request: HttpRequest, pk: UUID) -> HttpResponseBase:
    """The preview of an import.

    GET shows how the file is read. POST takes the engineer's decisions or, if there are no new ones, imports.
    """
    if not (upload := Upload.objects.filter(pk=pk).first()):
        messages.error(request, "That file was already imported, or has expired. Choose it again.")
        return redirect("import")
    form, content = Preview(upload.decisions), bytes(upload.content)
    if request.method == "POST" and (
        (state := form.with_changes(request.POST)) != upload.decisions or "update" in request.POST
    ):
        Upload.objects.filter(pk=pk).update(decisions=state)
        if "update" not in request.POST:
            messages.warning(request, "Not imported yet: this is the preview with your changes.")
        return redirect(request.get_full_path())
    context: Context = {"upload": upload, "for_all": form.for_all, "key_menu": KEY_MENU}
    try:
        file = _opened(content, form.decisions, request.GET)
        if request.method == "POST" and not form.reading.errors:
            with suppress(FileError):
                return _import(request, upload, file)
        context |= _preview(file, form)
    except StaleError:
        messages.error(request, STALE)
        return redirect(request.get_full_path())
    except FileError as error:
        context |= {"errors": error.messages, "sheets": error.sheets}
    context["encodings"] = [(code, ENCODINGS[code], sample) for code, sample in samples(content).items()]
    return render(request, "transfer/preview.html", context)


def _opened(content: bytes, decisions: Decisions, query: QueryDict) -> StationFile:
    decisions.sheet = decisions.sheet or query.get("sheet", "")
    decisions.columns = Decisions.ignoring(query.getlist("ignore")).columns | decisions.columns
    file = open_stations(content, decisions)
    earlier = ColumnChoices.objects.recall(_headings(file)) if file.survey else {}
    if not (recalled := {name: (key, unit) for name, (key, unit) in earlier.items() if key in MEANINGS}):
        return file
    decisions.columns = recalled | decisions.columns
    file = open_stations(content, decisions)
    file.notes.append(f"Your earlier choices were used for {', '.join(map(quoted, recalled))}.")
    return file


def _headings(file: StationFile) -> list[str]:
    return [column.text for column in file.survey if column.name == column.text]


def _import(request: HttpRequest, upload: Upload, file: StationFile) -> HttpResponseBase:
    plan, headings = checked_plan(file, request.POST.get("basis")), _headings(file)
    chosen = [one for one in file.survey if one.is_chosen and headings.count(one.text) == 1]
    if chosen:
        ColumnChoices.objects.remember(headings, {one.text: [one.key, one.unit or ""] for one in chosen})
    return saved(request, plan, f"Imported: {plan.summary}.", then=upload.delete)


def _preview(file: StationFile, form: Preview) -> Context:
    plan = plan_import(file)
    fields, rows = shown_rows(file, plan)
    # Until its columns are known, a row's faults would mislead.
    errors = [
        *(file.undecided or plan.errors),
        *(
            f"For every station, {STATION_FIELDS[key].label.lower()}: {faults[0]}"
            for key, faults in form.reading.errors.items()
        ),
    ]
    return {
        "file": file,
        "plan": plan,
        "errors": errors,
        "needs_a_unit": any(code_of(error) == "unit" for error in errors),
        "notes": plan.notes[: len(plan.notes) - len(plan.remarks)]
        + [one for one in plan.remarks if code_of(one) == TO_CHECK],
        "menus": menus(file),
        "fields": fields,
        "rows": rows,
        "skipped": skipped_rows(file),
    }


def template(request: HttpRequest, extension: str) -> HttpResponseBase:
    return download(writer.template(extension), writer.WRITERS[extension].media_type, f"radhaz-template.{extension}")


def export(request: HttpRequest, extension: str) -> HttpResponseBase:
    content = export_stations(Listing(request.GET).stations(), extension)
    return download(content, writer.WRITERS[extension].media_type, f"radhaz-stations.{extension}")
