"""Spreadsheets in and out."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render

from stations.calculation import RefusedError
from stations.display import counted
from stations.files.decoding import ENCODINGS, samples
from stations.files.source import MOST_BYTES, MOST_ROWS, TOO_MANY_BYTES, FileError, printable_name
from stations.forms.entries import entries_for
from stations.forms.import_preview import KEY_MENU, Preview, menus, shown_rows, skipped_rows
from stations.forms.listing import Listing
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.fields import Text
from stations.inputs.numbers import TO_CHECK, code_of, quoted
from stations.inputs.records import by_key, read_fields
from stations.models import ColumnChoices, Upload
from stations.sheets import writer
from stations.sheets.locations import shared_location
from stations.sheets.parts import MEANINGS
from stations.sheets.reader import open_stations
from stations.sheets.station_file import Decisions, StationFile
from stations.snapshots.exhibit import MOST_IN_AN_EXHIBIT
from stations.storage.exporting import export_stations
from stations.storage.importing import Plan, checked_plan, plan_import, put_on_application
from stations.storage.stations import StaleError
from stations.views.common import Context, download
from stations.views.fleets import STALE, saved

_APPLICATION = by_key(
    Text("application", "Put them on an application", help="For one exhibit of them all. A new name makes one.")
)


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
    typed = {"application": request.POST.get("application", upload.decisions.get("application", ""))}
    application = read_fields(_APPLICATION, typed)
    if request.method == "POST" and (
        (state := form.with_changes(request.POST)) != upload.decisions or "update" in request.POST
    ):
        Upload.objects.filter(pk=pk).update(decisions=state | application.values)
        if "update" not in request.POST:
            messages.warning(request, "Not imported yet: this is the preview with your changes.")
        return redirect(request.get_full_path())
    context: Context = {"upload": upload, "for_all": form.for_all, "key_menu": KEY_MENU}
    context["application_entry"] = entries_for(_APPLICATION, typed, application)["application"]
    try:
        file = _opened(content, form.decisions, request.GET)
        if request.method == "POST" and not (form.reading.errors or application.errors or shared_location(file)):
            with suppress(FileError):
                return _import(request, upload, file, application.values.get("application", ""))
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


def _import(request: HttpRequest, upload: Upload, file: StationFile, application: str) -> HttpResponseBase:
    plan, headings = checked_plan(file, request.POST.get("basis")), _headings(file)
    chosen = [one for one in file.survey if one.is_chosen and headings.count(one.text) == 1]
    if chosen:
        ColumnChoices.objects.remember(headings, {one.text: [one.key, one.unit or ""] for one in chosen})
    if application and len(plan.steps) > MOST_IN_AN_EXHIBIT:
        messages.error(request, f"Not imported: an application holds at most {MOST_IN_AN_EXHIBIT:,} stations.")
        return redirect(request.get_full_path())

    def finish() -> str:
        upload.delete()
        try:
            return put_on_application(plan, application).get_absolute_url() if application else ""
        except RefusedError as refused:
            messages.warning(request, f"They are not on the application. {refused.errors['name'][0]}")
            return ""

    return saved(request, plan, f"Imported: {plan.summary}.", then=finish)


def _preview(file: StationFile, form: Preview) -> Context:
    plan = plan_import(file)
    fields, rows = shown_rows(file, plan)
    errors = [
        *file.undecided,
        *(_faults_in_cells(file, plan) if file.undecided else plan.errors),
        *(
            f"For every station, {STATION_FIELDS[key].label.lower()}: {faults[0]}"
            for key, faults in form.reading.errors.items()
        ),
    ]
    if location := shared_location(file):
        errors.insert(0, f"Some rows share a {quoted(location.text)}. Say whether they share ground.")
    return {
        "location": location,
        "file": file,
        "plan": plan,
        "errors": errors,
        "needs_a_unit": any(code_of(error) == "unit" for error in errors),
        "notes": [one for one in plan.notes[: len(plan.notes) - len(plan.remarks)] if code_of(one) != "shared_location"]
        + [one for one in plan.remarks if code_of(one) == TO_CHECK],
        "menus": menus(file),
        "fields": fields,
        "rows": rows,
        "skipped": skipped_rows(file),
    }


def _faults_in_cells(file: StationFile, plan: Plan) -> Iterator[str]:
    """The rows' faults. An input with no column is one fault in all, since a column that is not decided may give it."""
    lacking = Counter[str]()
    for row in file.rows:
        faults = plan.faults.get(row.number, {})
        absent = [key for key in faults if key in STATION_FIELDS and key not in file.headings and key not in row.raw]
        lacking.update(absent)
        yield from file.describe(row, {key: faults[key] for key in faults if key not in absent})
    for key, count in lacking.items():
        label = quoted(STATION_FIELDS[key].label)
        yield f"No {file.column_word.lower()} gives {label} yet, for {counted(count, 'station')}."


def template(request: HttpRequest, extension: str) -> HttpResponseBase:
    return download(writer.template(extension), writer.WRITERS[extension].media_type, f"radhaz-template.{extension}")


def export(request: HttpRequest, extension: str) -> HttpResponseBase:
    content = export_stations(Listing(request.GET).stations(), extension)
    return download(content, writer.WRITERS[extension].media_type, f"radhaz-stations.{extension}")
