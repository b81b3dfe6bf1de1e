import pytest
from hypothesis import settings

from harness import REFERENCE_DATA, dbt

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_report_header():
    return f"reference data: {'found' if REFERENCE_DATA.is_dir() else 'absent, so its tests skip'}"


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    result = dbt("build", tmp_path_factory.mktemp("example"))
    assert result.succeeded, result.output
    return result


@pytest.fixture(scope="module")
def folder(tmp_path_factory, request):
    return tmp_path_factory.mktemp(request.module.__name__)
