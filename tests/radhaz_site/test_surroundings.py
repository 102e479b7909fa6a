"""What differs from one computer to the next: data folders, time zones, databases and file systems."""

import io
import json
import os
import sqlite3
import time
from contextlib import closing
from datetime import UTC, datetime, timedelta
from unittest import mock

import pytest
from PIL import Image

from radhaz_site import checks, daily_backups
from radhaz_site.cli import main
from radhaz_site.time_zone import zone_name
from radhaz_site.windows_data import windows_data_dir
from reports.formats import file_name
from stations.files.logos import logo_png
from stations.storage.backup import check_backup
from tests.samples import HUB
from tests.servers import Visitor
from tests.support import page_text, pdf_text, png, saved, snapshot_of


def with_data(folder, mark, days_old=0):
    folder.mkdir(parents=True)
    (folder / "secret-key").write_text(mark)
    with closing(sqlite3.connect(folder / "radhaz.sqlite3")) as database:
        database.execute(f"CREATE TABLE {mark} (x)")
    os.utime(folder / "radhaz.sqlite3", (time.time() - days_old * 86400,) * 2)
    return folder


def mark_in(folder):
    with closing(sqlite3.connect(folder / "radhaz.sqlite3")) as database:
        return database.execute("SELECT name FROM sqlite_master").fetchone()[0], (folder / "secret-key").read_text()


@pytest.mark.parametrize("is_store", [True, False])
def test_data_under_a_store_python_is_found_and_carried_over(tmp_path, capsys, is_store):
    local = tmp_path / "AppData/Local"
    old, new = (
        with_data(
            local / f"Packages/PythonSoftwareFoundation.Python.3.{minor}_x/LocalCache/Local/radhaz", f"v{minor}", age
        )
        for minor, age in ((11, 30), (12, 1))
    )
    for _ in range(2):
        folder = windows_data_dir(local / "radhaz", tmp_path, is_store=is_store)
        assert (folder, mark_in(folder), mark_in(new)) == (tmp_path / ".radhaz", ("v12", "v12"), ("v12", "v12"))
    assert capsys.readouterr().err.count(f"other data in {old}") == 1


def test_other_pythons_keep_their_folder_until_its_data_is_carried_over(tmp_path):
    usual = tmp_path / "Local/radhaz"
    assert windows_data_dir(usual, tmp_path, is_store=True) == tmp_path / ".radhaz"
    assert windows_data_dir(usual, tmp_path, is_store=False) == usual
    assert windows_data_dir(with_data(usual, "own"), tmp_path, is_store=False) == usual
    durable = windows_data_dir(usual, tmp_path, is_store=True)
    assert (windows_data_dir(usual, tmp_path, is_store=False), mark_in(durable)) == (durable, ("own", "own"))


def test_the_time_zone_is_checked_everywhere_and_dates_a_study(tmp_path, monkeypatch, capsys):
    (file := tmp_path / "hub.json").write_text(json.dumps(HUB))
    words = ["study", str(file), "-o", str(tmp_path / "hub.pdf")]
    for name, hours in (("Etc/GMT-14", 14), ("Etc/GMT+12", -12)):
        monkeypatch.setenv("RADHAZ_TIME_ZONE", name)
        days = [datetime.now(UTC) + timedelta(hours=hours, minutes=minutes) for minutes in (0, 5)]
        assert main(words) == 0
        assert any(f"{day:%B} {day.day}, {day.year}" in pdf_text((tmp_path / "hub.pdf").read_bytes()) for day in days)
    monkeypatch.setenv("RADHAZ_TIME_ZONE", "Eastern Standard Time")
    assert (main(words), "such as America/New_York" in capsys.readouterr().err) == (1, True)
    with pytest.raises(ValueError, match="RADHAZ_TIME_ZONE"):
        zone_name()


@pytest.mark.parametrize(("encoding", "ids"), [("UTF8", []), ("SQL_ASCII", ["radhaz.E001"])])
def test_postgresql_must_be_in_utf8(monkeypatch, encoding, ids):
    connection = mock.MagicMock(vendor="postgresql")
    connection.cursor().__enter__().fetchone.return_value = [encoding]
    monkeypatch.setattr(checks, "connection", connection)
    assert [error.id for error in checks.database_encoding()] == ids


def test_a_16_bit_gray_logo_keeps_its_gray():
    assert Image.open(io.BytesIO(logo_png(png(color=0x4040, mode="I;16")))).getpixel((0, 0)) == (64, 64, 64)


def test_a_file_name_fits_in_255_bytes():
    name = file_name(snapshot_of(name="𠮷" * 200, site="東" * 200), "docx", "withdrawn")
    assert 150 < len(name.encode()) < 245


def test_daily_backups_rotate_and_the_admin_page_lists_them(client, tmp_path, monkeypatch):
    monkeypatch.setattr(daily_backups, "folder", lambda: tmp_path)
    for day in range(1, 9):
        (old := tmp_path / f"radhaz-2020-01-0{day}.zip").touch()
        os.utime(old, (1e9, 1e9))
    daily_backups.back_up()
    assert len(daily_backups.kept()) == 8
    saved()
    daily_backups.back_up()
    newest, *older = daily_backups.kept()
    assert [one.name[-6:-4] for one in older] == ["08", "07", "06", "05", "04", "03"]
    assert check_backup(io.BytesIO((tmp_path / newest.name).read_bytes()))["stations"] == 1
    assert f"{newest.name}: 0 minutes old" in page_text(client.get("/people/"))


def test_serve_says_who_is_let_in_and_backs_up_sqlite(installation):
    installation.environment.pop("DATABASE_URL", None)
    Visitor(installation.serve()).post("/stations/new/", HUB)
    assert "anyone who can reach this port is let in" in installation.log
    installation.kill()
    visitor = Visitor(installation.serve())
    assert any("minutes old" in visitor.get("/people/").text or time.sleep(0.1) for _ in range(600))
