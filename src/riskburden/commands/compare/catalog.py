"""What the two attached warehouses hold."""

from duckdb import DuckDBPyConnection


def columns_of(both: DuckDBPyConnection, table: str) -> dict[str, str]:
    """Return the types of a table named like a.main.paf; none if there is no such table."""
    query = (
        "select column_name, data_type from duckdb_columns() "
        "where concat_ws('.', database_name, schema_name, table_name) = ? order by column_index"
    )
    return dict(both.execute(query, [table]).fetchall())


def shared_columns(both: DuckDBPyConnection, table: str) -> dict[str, str]:
    """Releases differ in their columns, so only those that both have are compared."""
    others = columns_of(both, f"b.{table}")
    return {name: kind for name, kind in columns_of(both, f"a.{table}").items() if name in others}
