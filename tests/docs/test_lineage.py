"""Lineage through the forms of SQL that the models use, on tables small enough to read."""

import pytest

from lineage import LineageError, Relation, trace


def traced(sql):
    """Give each column's sources, with ? after those that only decide."""
    tables = {"a": ["k", "x", "y"], "b": ["k", "z"]}
    query = trace(sql, lambda name: Relation.of_table(name, tables[name]))
    return {
        name: " ".join(sorted(f"{s.table}.{s.column}{'?' * s.only_decides}" for s in sources))
        for name, sources in query.columns
    }


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("select x, y from a union all select k, z from b", {"x": "a.x b.k", "y": "a.y b.z"}),
        (
            "select x, k from a union all by name select k, z from b",
            {"x": "a.x", "k": "a.k b.k", "z": "b.z"},
        ),
        ("select x from a except select z from b", {"x": "a.x"}),
        ("select * exclude (k) replace (y + 1 as x) from a", {"x": "a.y", "y": "a.y"}),
        ("select * from b semi join a on a.k = b.k", {"k": "b.k", "z": "b.z"}),
        ("select * exclude (x, y) from a full join b using (k)", {"k": "a.k b.k", "z": "b.z"}),
        ("select y as x, x as v, v + k as w from a", {"x": "a.y", "v": "a.x", "w": "a.k a.x"}),
        ("select list_transform(x, lambda k: k.f * y) as v from a", {"v": "a.x a.y"}),
        ("select (select max(z) + x from b where b.k = a.k) as v from a", {"v": "a.x b.z"}),
        ("select case when k then x else y end as v from a", {"v": "a.k? a.x a.y"}),
        ("select sum(x) over w as v from a window w as (order by k)", {"v": "a.k? a.x"}),
        ("select count(*) as n, exists (from b) as e from a", {"n": "a.*?", "e": "b.*?"}),
        (
            "select f * k as v from (select k, unnest(x, recursive := true) from a)",
            {"v": "a.k a.x"},
        ),
        ("select v from (values (1), (2)) as t (v)", {"v": ""}),
        (
            "with recursive r (p, q, s) as (select k, x, y from a union select q, s, s from r) "
            "select p from r",
            {"p": "a.k a.x a.y"},
        ),
    ],
)
def test_sources(sql, expected):
    assert traced(sql) == expected


@pytest.mark.parametrize(
    "sql",
    [
        "select z from a",
        "select b.x from a, b",
        "select columns('x|y') from a",
        "select * from a unpivot (v for n in (x, y))",
        "select x, y from a union all select z from b",
        "select (x from a",
    ],
)
def test_what_cannot_be_followed_is_an_error(sql):
    with pytest.raises(LineageError):
        traced(sql)
