"""A real radhaz in its own processes, with its own data folder and database, on loopback."""

import os
import re
import subprocess
import sys
import urllib.error
import urllib.parse
import urllib.request
import uuid
from http.cookiejar import CookieJar
from typing import NamedTuple

import psycopg


class Installation:
    """On PostgreSQL if DATABASE_URL is set, and otherwise on SQLite."""

    def __init__(self, folder, command=(sys.executable, "-m", "radhaz_site")):
        self.folder, self.command, self.processes = folder, list(command), []
        self.environment = {key: value for key, value in os.environ.items() if key != "DJANGO_SETTINGS_MODULE"}
        self.environment |= {"RADHAZ_DATA_DIR": str(folder / "data"), "PYTHONUTF8": "1"}
        self.cluster, self.database = os.environ.get("DATABASE_URL"), f"radhaz_{uuid.uuid4().hex}"
        if self.cluster:
            self._administer(f"CREATE DATABASE {self.database}")
            self.environment["DATABASE_URL"] = urllib.parse.urlsplit(self.cluster)._replace(path=self.database).geturl()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()
        if self.cluster:
            self._administer(f"DROP DATABASE {self.database} WITH (FORCE)")

    def run(self, *words, **options):
        command = [*self.command, *map(str, words)]
        return subprocess.run(
            command,
            env=self.environment,
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            timeout=600,
            **options,
        )

    def python(self, code):
        """What the code prints, run against this installation's database."""
        done = self.run("shell", "--verbosity", "0", "--command", code)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def start(self, *words):
        with (self.folder / "server.log").open("a") as log:
            process = subprocess.Popen(
                [*self.command, *words],
                env=self.environment,
                cwd=self.folder,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        self.processes.append(process)
        return process

    def serve(self):
        line = self.start("serve", "--port", "0", "--no-browser").stdout.readline()
        assert "http://" in line, self.log
        return re.search(r"http://[\d.:]+", line)[0]

    def kill(self):
        while self.processes:
            with self.processes.pop() as process:
                process.kill()

    @property
    def log(self):
        return (self.folder / "server.log").read_text()

    def _administer(self, statement):
        with psycopg.connect(self.cluster, autocommit=True) as connection:
            connection.execute(statement)


class Reply(NamedTuple):
    status: int
    location: str
    content: bytes

    @property
    def text(self):
        return self.content.decode()


class _StayPut(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *_):
        return None


class Visitor:
    """Keeps cookies, sends the CSRF token, and follows no redirect."""

    def __init__(self, url):
        self.url, self.cookies = url, CookieJar()
        cookies = urllib.request.HTTPCookieProcessor(self.cookies)
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies, _StayPut)

    def get(self, path, headers=None, body=None):
        try:
            response = self.opener.open(urllib.request.Request(self.url + path, body, headers or {}), timeout=120)
        except urllib.error.HTTPError as error:
            response = error
        with response:
            return Reply(response.status, response.headers.get("Location", ""), response.read())

    def post(self, path, data=None, headers=None):
        if not self._token():
            self.get("/sign-in/")
        body = urllib.parse.urlencode(data or {}, doseq=True).encode()
        return self.get(path, {"X-CSRFToken": self._token(), **(headers or {})}, body)

    def _token(self):
        return next((cookie.value for cookie in self.cookies if cookie.name == "radhaz_csrf"), "")
