import json
import os
import socket
import sys
import time
import zipfile
from pathlib import Path

import pytest

from radhaz_site.cli import main
from tests.samples import COVERED_HUB, GATEWAY, HUB, PREPARER, SWEEPING_HUB, YAGI, fence, fleet_csv, kml, placemark
from tests.servers import Installation, Visitor
from tests.support import docx_text, pdf_pages, pdf_text, png


@pytest.fixture
def radhaz(tmp_path, monkeypatch, capsys):
    """Runs a subcommand on a file of stations, in this process, where a database would be refused."""
    monkeypatch.chdir(tmp_path)

    def run(command, stations, *words):
        Path("stations.json").write_text(json.dumps(stations))
        return main([command, "stations.json", *words]), *capsys.readouterr()

    return run


def test_analyze_prints_json_in_order_and_a_refusal_stops_nothing(radhaz):
    status, out, _ = radhaz("analyze", [HUB | {"power_w": -1}, HUB, YAGI], "--json")
    refused, hub, yagi = json.loads(out)
    assert (status, refused["name"], list(refused["errors"])) == (1, "Hub", ["power_w"])
    assert hub["zones"]["surface"]["density_mw_cm2"] == pytest.approx(6.708, abs=1e-3)
    assert (yagi["derived"]["area_m2"], yagi["occupancy"], hub["method_version"]) == (None, [], 3)


def test_analyze_prints_tables(radhaz):
    status, out, _ = radhaz("analyze", HUB)
    assert (status, "Reflector surface 6.708 exceeds exceeds 3" in " ".join(out.split())) == (0, True)


def test_review(radhaz):
    station = HUB | {"printed": {"zones.surface.density_mw_cm2": "3.354"}}
    finding = json.loads(radhaz("review", station, "--json")[1])[0]["review"]["zones.surface.density_mw_cm2"]
    assert (finding["printed"], finding["status"], finding["cause"]) == ("3.354", "understates", "half_density")
    assert "2P/A was used in place of 4P/A" in radhaz("review", station)[1]


def test_study_writes_each_kind_of_file(radhaz):
    Path("logo.png").write_bytes(png())
    Path("profile.json").write_text(json.dumps(PREPARER | {"logo": "logo.png"}))
    assert radhaz("study", COVERED_HUB, "-o", "a.docx", "--profile", "profile.json", "--date", "2026-02-03")[0] == 0
    assert all(words in docx_text(Path("a.docx").read_bytes()) for words in ("Test Firm", "February 3, 2026"))
    assert "The study is a draft" in radhaz("study", HUB, "-o", "a.pdf", "--short")[2]
    assert len(pdf_pages(Path("a.pdf").read_bytes())) == 2
    radhaz("study", HUB, "-o", "a.pdf", "--signs")
    assert "NOTICE" in pdf_text(Path("a.pdf").read_bytes())
    assert "U+6771" in radhaz("study", HUB | {"name": "東"}, "-o", "a.pdf")[2]


def test_several_stations_make_an_exhibit_that_sums_only_those_on_one_site(radhaz):
    stations = [
        HUB | {"site": "North", "site_points": "Gate | 0 | 60 | 2"},
        YAGI | {"site": "NORTH"},
        HUB | {"name": "Alone"},
    ]
    assert radhaz("study", stations, "-o", "a.pdf")[0] == 0
    text = pdf_text(Path("a.pdf").read_bytes())
    assert all(
        words in text
        for words in ("Combined exposure at North", "A. Gate", "2. Yagi B North", "No sum includes antenna 3")
    )


def test_named_points_are_never_dropped_in_silence(radhaz):
    station = COVERED_HUB | {"site": "North", "site_points": "Roof | 0 | 60 | 9"}
    assert "The study is a draft" in radhaz("study", station, "-o", "a.pdf")[2]
    assert "of which drafts: 1" in radhaz("study", station | {"centerline_height_m": 2.6}, "-o", "a.zip")[1]


def test_a_refused_station_stops_an_exhibit_but_not_a_batch(installation):
    (installation.folder / "in.json").write_text(json.dumps([HUB, HUB, YAGI | {"power_w": 0}]))
    for output in ("a.pdf", "a.zip"):
        done = installation.run("study", "in.json", "-o", output)
        assert (done.returncode, "Station 3, power_w" in done.stderr) == (1, True)
    assert sorted(path.name for path in installation.folder.iterdir()) == ["a.zip", "in.json"]
    with zipfile.ZipFile(installation.folder / "a.zip") as archive:
        assert archive.namelist() == ["radhaz-Hub-draft.pdf", "radhaz-Hub-draft-2.pdf"]


def test_a_batch_shows_progress_on_a_terminal(radhaz, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "2 of 2 studies" in radhaz("study", [HUB, YAGI], "-o", "a.zip", "--jobs", "1")[2]


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["analyze", "absent.json"], 1, "Cannot use absent.json"),
        (["study", "in.json", "-o", "absent/a.pdf"], 1, "a.pdf"),
        (["study", "in.json", "-o", "a.txt"], 2, ".pdf or .docx or .zip"),
        (["restore", "in.json"], 1, "not a radhaz backup"),
        (["analyse"], 2, "Did you mean analyze"),
        (["serve", "--port", "70000"], 2, "0 to 65535"),
    ],
)
def test_bad_input_gets_no_traceback(installation, words, status, message):
    (installation.folder / "in.json").write_text(json.dumps(HUB))
    done = installation.run(*words)
    assert (done.returncode, message in done.stderr, "Traceback" in done.stderr) == (status, True, False)


def test_a_port_in_use_gets_a_clear_message(installation):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = installation.run("--no-browser", "--port", taken.getsockname()[1])
    assert (done.returncode, "is in use" in done.stderr) == (1, True)


def test_import_backup_while_serving_restore_and_export(installation, tmp_path_factory):
    (installation.folder / "fleet.csv").write_text(fleet_csv(3))
    assert "Would import: 3 new" in installation.run("import", "fleet.csv", "--dry-run").stdout
    assert "Imported: 3 new" in installation.run("import", "fleet.csv").stdout
    assert Visitor(installation.serve()).post("/stations/new/", HUB).status == 302
    backup = installation.folder / "all.zip"
    assert installation.run("backup", backup).returncode == 0
    assert installation.run("restore", backup).returncode == 1
    assert "Kept what was there" in installation.run("restore", backup, "--replace").stderr
    with Installation(tmp_path_factory.mktemp("other")) as other:
        # Always SQLite, so that a run on PostgreSQL crosses from one database to the other.
        other.environment.pop("DATABASE_URL", None)
        assert "stations 4" in other.run("restore", backup).stdout
        for each in (installation, other):
            each.run("export", "out.csv")
        assert (other.folder / "out.csv").read_bytes() == (installation.folder / "out.csv").read_bytes()


def test_the_served_app_is_open_only_to_direct_requests_and_logs_them(installation):
    visitor = Visitor(installation.serve())
    assert (visitor.get("/").status, visitor.get("/", {"X-Forwarded-For": "127.0.0.1"}).status) == (200, 403)
    assert "GET / 403" in installation.log
    private = [installation.folder / "data/secret-key", *installation.folder.glob("data/*.sqlite3")]
    assert os.name == "nt" or {path.stat().st_mode & 0o777 for path in private} == {0o600}


def test_runserver_works_as_in_any_django_project(installation):
    installation.command = [sys.executable, str(Path(__file__).parents[2] / "manage.py")]
    assert installation.run("migrate").returncode == 0
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    installation.start("runserver", "--noreload", str(port))
    for _ in range(300):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                break
        time.sleep(0.1)
    assert [Visitor(f"http://127.0.0.1:{port}").get(path).status for path in ("/", "/static/radhaz.css")] == [200, 200]


def test_the_deployment_check_is_clean_behind_https(installation):
    installation.environment["RADHAZ_URL"] = "https://radhaz.example"
    assert "no issues (0 silenced)" in installation.run("check", "--deploy", "--fail-level", "WARNING").stdout


def test_a_sqlite_file_is_copied_before_it_is_migrated(installation):
    installation.environment.pop("DATABASE_URL", None)
    installation.run("migrate", "stations")
    assert list(installation.folder.glob("data/*before*")) == []
    for _ in range(2):
        installation.run("migrate")
    (copy,) = installation.folder.glob("data/*before*.sqlite3")
    assert (b"stations_analysis" in copy.read_bytes(), b"django_session" in copy.read_bytes()) == (True, False)


def test_analyze_prints_the_remedies(radhaz):
    assert "at most 287 W, or at least 13.0°" in radhaz("analyze", GATEWAY)[1]


def test_site_judges_each_site_and_warns_of_other_coordinates(radhaz):
    first = SWEEPING_HUB | {"site": "North", "latitude_deg": 45, "longitude_deg": 10}
    first["site_areas"] = [fence([[-25, -12], [25, -12], [25, 10], [-25, 10]])]
    second = YAGI | {"site": "north", "power_w": 1e-3, "latitude_deg": 45.001, "longitude_deg": 10, "east_m": 0}
    status, out, _ = radhaz("site", [HUB | {"site": "Bad", "power_w": -1}, first, second], "--json")
    bad, north = json.loads(out)
    assert (status, list(bad["errors"]), north["status"], north["positions"][0]["stations"]) == (
        1,
        ["power_w"],
        "draft",
        ["Hub", "Yagi"],
    )
    assert north["outside_fence"]["total"] == pytest.approx(4.293, rel=0.021)
    assert (
        "Yagi is summed at 0 m E, 0 m N, but its own coordinates put it at 0 m E, 111.1 m N"
        in north["warnings"][0]["message"]
    )


def test_site_reads_and_writes_kml_and_asks_what_an_unknown_shape_is(radhaz):
    station = SWEEPING_HUB | {"site": "North", "latitude_deg": 45.0004, "longitude_deg": 10.0008}
    Path("in.kml").write_bytes(kml(placemark("Fence")))
    status, out, _ = radhaz("site", station, "--kml", "in.kml", "-o", "out.kml")
    assert (status, "Outside the fence" in out, "<name>Fence" in Path("out.kml").read_text()) == (0, True, True)
    Path("in.kml").write_bytes(kml(placemark("Barn")))
    status, _, errors = radhaz("site", station, "--kml", "in.kml")
    assert status == 1
    assert '--shape "Barn=building:9"' in errors
    _, out, errors = radhaz("site", station, "--kml", "in.kml", "--shape", "Barn=building:12")
    assert "“Barn” is a building 12 m high" in errors
    assert "Barn" in out
    with pytest.raises(SystemExit, match="2"):
        radhaz("site", station, "--shape", "Barn=lot")
