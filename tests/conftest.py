import pytest
from hypothesis import settings

from harness import REFERENCE_DATA, dbt

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_report_header():
    return f"reference data: {'found' if REFERENCE_DATA.is_dir() else 'absent, so its tests skip'}"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep a module on one worker, and the quick tests of the example too: each builds once."""
    quick = [item for item in items if not item.get_closest_marker("slow")]
    with_example = {item.path for item in quick if "example" in item.fixturenames}
    for item in items:
        is_shared = item.path in with_example and not item.get_closest_marker("slow")
        group = "example" if is_shared else item.path.stem
        item.add_marker(pytest.mark.xdist_group(group))


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    result = dbt("build", tmp_path_factory.mktemp("example"))
    assert result.succeeded, result.output[-3000:]
    return result


@pytest.fixture(scope="module")
def folder(tmp_path_factory, request):
    return tmp_path_factory.mktemp(request.module.__name__)
