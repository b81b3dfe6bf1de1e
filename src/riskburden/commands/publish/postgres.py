"""A PostgreSQL schema, refilled in one transaction."""

import io
import re
from collections.abc import Sequence
from typing import Any

import psycopg
import pyarrow.csv
from psycopg.conninfo import conninfo_to_dict
from psycopg.sql import SQL, Identifier, Literal
from sqlglot import exp

from riskburden.commands.publish.tables import DICTIONARY, Column, Table, Written
from riskburden.core.errors import CommandError

DEFAULT_SCHEMA = "riskburden"
# PostgreSQL cuts a longer name short without an error.
_NAME_BYTES = 63
# The comment on an emptied table, by which a later publish knows it: the dictionary omits it.
_EMPTIED = "Empty, because the last riskburden publish left this table out."

Connection = psycopg.Connection[tuple[Any, ...]]


def publish(tables: Sequence[Table], url: str, schema: str) -> tuple[str, Written]:
    """Return where the tables now are, in words that hold no password, and what was written."""
    settings = {"connect_timeout": 15} | _settings(url) | {"client_encoding": "utf8"}
    names = [schema, *(table.name for table in tables)]
    names += [column.name for table in tables for column in table.columns]
    if unfit := [name for name in names if not 0 < len(name.encode()) <= _NAME_BYTES]:
        raise CommandError(f"'{unfit[0]}' needs a name of 1 to {_NAME_BYTES} bytes in PostgreSQL.")
    try:
        server = psycopg.connect(**settings)
    except psycopg.Error as error:
        raise CommandError(
            f"Cannot connect to PostgreSQL: {_reason(error)}. Check the address, the user and the "
            "password, which can also stand in PGPASSWORD."
        ) from None
    try:
        with server:
            written = Written(len(tables), _replace(server, tables, schema))
            database = f"the database {server.info.dbname} on {server.info.host}"
            return f"the schema {schema} of {database}", written
    except psycopg.Error as error:
        raise CommandError(
            f"PostgreSQL did not take the results, and keeps what it had: {_reason(error)}."
        ) from None


def _settings(url: str) -> dict[str, Any]:
    # In a URL that is misread, part of the password becomes the host or port, which errors show.
    credentials = url.partition("://")[2].rpartition("@")[0]
    try:
        settings = conninfo_to_dict(url)
        if not re.search("[@/?]", credentials) and re.fullmatch(
            r"[\d,]*", str(settings.get("port", ""))
        ):
            return dict(settings)
    except (psycopg.Error, ValueError):
        pass
    raise CommandError(
        "The address is not like postgresql://USER@HOST:PORT/DATABASE. Put the password in "
        "PGPASSWORD, or write each @, /, ?, & and % in it as %40, %2F, %3F, %26 and %25."
    )


def _reason(error: psycopg.Error) -> str:
    return " ".join(str(error).split()).rstrip(".")


def _replace(server: Connection, tables: Sequence[Table], schema: str) -> list[str]:
    """Delete and copy rows, where a swap of tables would be quicker.

    A dropped, renamed or truncated table blocks its readers, looks empty to an older snapshot, and
    loses its grants and the views that were built on it.
    """
    server.execute("set transaction isolation level read committed")
    server.execute("select pg_advisory_xact_lock(hashtext(%s))", [f"riskburden.{schema}"])
    server.execute("set local lock_timeout = '60s'")
    # `if not exists` would need the right to create a schema even when it is there.
    if not server.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchall():
        server.execute(SQL("create schema {}").format(Identifier(schema)))
    present = _columns_in(server, schema)
    published = _published(server, schema, present)
    names = {table.name for table in tables}
    if others := sorted(names.intersection(present).difference(published)):
        raise CommandError(
            f"The schema {schema} has tables that riskburden did not publish: {', '.join(others)}. "
            "Nothing was changed. Name another schema with --schema."
        )
    added = {name: set(present[name]) - ours for name, ours in published.items()}
    _require_no_values(server, schema, added)
    emptied = []
    for name in sorted(published.keys() - names):
        target = Identifier(schema, name)
        if added[name] or _is_built_on(server, target):
            server.execute(SQL("delete from {}").format(target))
            server.execute(SQL("comment on table {} is {}").format(target, Literal(_EMPTIED)))
            emptied.append(name)
        else:
            server.execute(SQL("drop table {}").format(target))
    for table in tables:
        _make_empty(server, table, schema, present.get(table.name), added.get(table.name, set()))
        _fill(server, table, schema)
    if not emptied:
        return []
    return [
        "Left out, but kept as empty tables so that your grants and whatever you built on them "
        f"stay: {', '.join(emptied)}. Drop any that you do not need."
    ]


def _require_no_values(server: Connection, schema: str, added: dict[str, set[str]]) -> None:
    """The rows are about to go, and with them whatever a user keeps in a column of their own."""
    computed = server.execute(
        "select table_name::text, column_name::text from information_schema.columns "
        "where table_schema = %s and is_generated = 'ALWAYS'",
        [schema],
    ).fetchall()
    has_value = SQL("select 1 from {} where {} is not null limit 1")
    filled = [
        f"{table}.{column}"
        for table, columns in sorted(added.items())
        for column in sorted(columns)
        if (table, column) not in computed
        and server.execute(
            has_value.format(Identifier(schema, table), Identifier(column))
        ).fetchall()
    ]
    if filled:
        raise CommandError(
            "Publishing replaces every row, and would lose the values in columns that riskburden "
            f"did not publish: {', '.join(filled)}. Nothing was changed. Move them to a table of "
            "your own and join it in a view, or name another schema with --schema."
        )


def _is_built_on(server: Connection, table: Identifier) -> bool:
    """Whether dropping it would lose a grant, or meet a view, index, policy or the like."""
    query = """
        select 1 from pg_class where oid = %s::regclass and (
            relacl is not null or relrowsecurity
            or exists (
                select from pg_attribute where attrelid = pg_class.oid and attacl is not null
            )
            or exists (
                select from pg_depend
                where refclassid = 'pg_class'::regclass and refobjid = pg_class.oid
                    and deptype in ('n', 'a')
            )
        )
    """
    return bool(server.execute(query, [table.as_string(server)]).fetchall())


def _columns_in(server: Connection, schema: str) -> dict[str, dict[str, exp.DataType]]:
    rows = server.execute(
        "select relname, attname, format_type(atttypid, atttypmod) from pg_attribute "
        "join pg_class on attrelid = pg_class.oid join pg_namespace on relnamespace = "
        "pg_namespace.oid where nspname = %s and attnum > 0 and not attisdropped",
        [schema],
    )
    columns: dict[str, dict[str, exp.DataType]] = {}
    for table, name, data_type in rows:
        columns.setdefault(table, {})[name] = exp.DataType.build(data_type, "postgres", udt=True)
    return columns


def _published(server: Connection, schema: str, present: dict[str, Any]) -> dict[str, set[str]]:
    """Return the tables that riskburden made, each with the columns that it last filled."""
    if "table_description" not in present.get(DICTIONARY, ()):
        return {}
    query = SQL("select table_name, array_agg(column_name) from {} group by 1")
    rows = server.execute(query.format(Identifier(schema, DICTIONARY)))
    listed: dict[str, list[str]] = dict(rows.fetchall())
    if DICTIONARY not in listed:
        return {}
    emptied = server.execute(
        "select relname from pg_class join pg_namespace on relnamespace = pg_namespace.oid "
        "where nspname = %s and obj_description(pg_class.oid, 'pg_class') = %s",
        [schema, _EMPTIED],
    )
    names = {*listed, *(name for (name,) in emptied)}
    return {name: set(listed.get(name, ())) for name in names if name in present}


def _postgres_type(column: Column) -> str:
    return exp.DataType.build(column.data_type, "duckdb").sql("postgres")


def _make_empty(
    server: Connection,
    table: Table,
    schema: str,
    present: dict[str, exp.DataType] | None,
    added: set[str],
) -> None:
    target = Identifier(schema, table.name)
    wanted = {column.name: _postgres_type(column) for column in table.columns}
    if present is None:
        server.execute(SQL("create table {} ()").format(target))
    else:
        server.execute(SQL("delete from {}").format(target))
    types = {name: old.sql("postgres") for name, old in (present or {}).items()}
    changes = [SQL("drop {}").format(Identifier(name)) for name in types.keys() - {*wanted, *added}]
    # A column that is altered keeps its grants and indexes.
    changes += [
        SQL("alter {} type {} using null" if name in types else "add {} {}").format(
            Identifier(name), SQL(data_type)
        )
        for name, data_type in wanted.items()
        if types.get(name) != data_type
    ]
    if changes:
        server.execute(SQL("alter table {} {}").format(target, SQL(", ").join(changes)))
    server.execute(SQL("comment on table {} is {}").format(target, Literal(table.description)))
    for column in table.columns:
        described = Identifier(schema, table.name, column.name)
        comment = SQL("comment on column {} is {}").format(described, Literal(column.description))
        server.execute(comment)


def _fill(server: Connection, table: Table, schema: str) -> None:
    target = Identifier(schema, table.name)
    columns = SQL(", ").join(Identifier(column.name) for column in table.columns)
    statement = SQL("copy {} ({}) from stdin (format csv)").format(target, columns)
    with server.cursor().copy(statement) as copy:
        for batch in table.batches():
            text = io.BytesIO()
            pyarrow.csv.write_csv(batch, text, pyarrow.csv.WriteOptions(include_header=False))
            copy.write(text.getvalue())
    server.execute(SQL("analyze {}").format(target))
