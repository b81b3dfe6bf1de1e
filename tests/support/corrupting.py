"""Showing that a dbt test fails on corrupted data."""

from harness import manifest


def stored(mart):
    """The table that holds a mart's rows."""
    node = manifest().nodes[f"model.riskburden.{mart}"]
    return f"main_stored.{mart}" if "stored" in node.config.meta else mart


def assert_found(built, warehouse, name, corruption):
    """It runs the SQL that dbt compiled, because starting dbt for each would take minutes."""
    [compiled] = (built.database.parent / "target" / "compiled").rglob(f"{name}.sql")
    assert not warehouse.execute(compiled.read_text()).fetchall()
    warehouse.begin()
    try:
        assert warehouse.execute(corruption).fetchall()[0][0] > 0
        assert warehouse.execute(compiled.read_text()).fetchall(), corruption
    finally:
        warehouse.rollback()


def assert_form_is_tested(built, warehouse, mart):
    """A mart is tested for its keys, its numbers and its intervals."""
    columns = manifest().nodes[f"model.riskburden.{mart}"].columns
    numbers = [name for name, column in columns.items() if column.data_type == "double"]
    rows = stored(mart)
    corruptions = [f"insert into {rows} (from {rows} limit 1)"]
    corruptions += [f"update {rows} set {x} = 'nan' where rowid = 0" for x in numbers]
    corruptions += [
        f"update {rows} set {x}_lower = {x}_upper + 1" for x in numbers if f"{x}_lower" in numbers
    ]
    for corruption in corruptions:
        assert_found(built, warehouse, f"{mart}_is_well_formed", corruption)
