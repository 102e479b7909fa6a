"""Saving thousands of stations, all or none, without holding up anyone else's save.

Rows wait in temporary tables, which take no lock, while they are analyzed. A few statements then move them across.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from django.db import OperationalError, connection, connections, models, transaction

from stations.storage.transactions import reading, writing


def reserve_ids(model: type[models.Model], count: int) -> Iterator[int]:
    """Primary keys that no one else will be given, so that staged rows can refer to each other."""
    table = model._meta.db_table
    if not count:
        return iter(())
    with writing(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "SELECT nextval(pg_get_serial_sequence(%s, 'id')) FROM generate_series(1, %s)", [table, count]
            )
            return iter([pk for (pk,) in cursor.fetchall()])
        cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        last = cursor.fetchone()[0] or 0
        cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
        cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last + count])
        return iter(range(last + 1, last + count + 1))


class Stage:
    """A temporary table with some of a model's columns. The names in its SQL are the model's own."""

    def __init__(self, name: str, model: type[models.Model], without: Sequence[str]) -> None:
        self.fields: list[Any] = [field for field in model._meta.concrete_fields if field.name not in without]
        self.columns = [connection.ops.quote_name(field.column) for field in self.fields]
        self.name, self.table, self.listed = f"staged_{name}", model._meta.db_table, ", ".join(self.columns)

    def add(self, records: Sequence[models.Model]) -> None:
        database, marks = connections["default"], ", ".join(["%s"] * len(self.fields))
        rows = [
            [field.get_db_prep_save(getattr(one, field.attname), database) for field in self.fields] for one in records
        ]
        with reading() if connection.vendor == "sqlite" else transaction.atomic(), connection.cursor() as cursor:
            cursor.executemany(f"INSERT INTO {self.name} ({self.listed}) VALUES ({marks})", rows)  # noqa: S608

    def insert(self) -> None:
        _execute(f"INSERT INTO {self.table} ({self.listed}) SELECT {self.listed} FROM {self.name}")  # noqa: S608

    def update(self) -> None:
        changes = ", ".join(f"{column} = staged.{column}" for column in self.columns if column != '"id"')
        _execute(f"UPDATE {self.table} SET {changes} FROM {self.name} AS staged WHERE {self.table}.id = staged.id")  # noqa: S608


@contextmanager
def staged(name: str, model: type[models.Model], without: Sequence[str] = ()) -> Iterator[Stage]:
    stage = Stage(name, model, without)
    _execute(f"DROP TABLE IF EXISTS {stage.name}")
    _execute(f"CREATE TEMPORARY TABLE {stage.name} AS SELECT {stage.listed} FROM {stage.table} WHERE 1 = 0")  # noqa: S608
    try:
        yield stage
    finally:
        if not connection.needs_rollback:
            # By now the rows may be saved, and a failure here must not say otherwise.
            with suppress(OperationalError):
                _execute(f"DROP TABLE IF EXISTS {stage.name}")


def _execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)
