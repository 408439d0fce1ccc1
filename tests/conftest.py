from pathlib import Path

import pytest

BROWSER_TESTS = Path(__file__).parent / "browser"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if BROWSER_TESTS in item.path.parents:
            item.add_marker(pytest.mark.browser)


def pytest_make_parametrize_id(val, argname):
    """Bytes are named by their argument, as they are unreadable and may hold a timestamp."""
    return argname if isinstance(val, bytes) else None
