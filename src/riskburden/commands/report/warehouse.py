"""What a warehouse holds. One of an earlier release, or a published copy, has less."""

import duckdb

_NO_GROUPS = """
    select null::varchar as grouping, null::varchar as name, null::int as rank,
        null::varchar as member
    where false
"""
_GROUPS = """
    select "grouping", groups.name, rank, coalesce(members.name, member) as member
    from main_intermediate.int_groups as groups
    left join main_staging.stg_names as members
        on members.dimension = 'location' and groups.member_key = members.name_key
    where groups.dimension = 'location'
"""


def has_table(results: duckdb.DuckDBPyConnection, table: str, schema: str = "main") -> bool:
    query = "from information_schema.tables where (table_schema, table_name) = (?, ?)"
    return bool(results.execute(query, [schema, table]).fetchall())


def has_column(results: duckdb.DuckDBPyConnection, mart: str, column: str) -> bool:
    query = "from duckdb_columns() where (schema_name, table_name, column_name) = ('main', ?, ?)"
    return bool(results.execute(query, [mart, column]).fetchall())


def has_own_steps(results: duckdb.DuckDBPyConnection) -> bool:
    """Whether the internal tables are those that made the marts, and not a later attempt's."""
    is_complete = results.execute("from main.build_status where status = 'complete'").fetchall()
    return bool(is_complete) and has_table(results, "int_groups", "main_intermediate")


def group_members(results: duckdb.DuckDBPyConnection) -> str:
    """Return a query for the members of each group of places, which no mart lists."""
    return _GROUPS if has_own_steps(results) else _NO_GROUPS
