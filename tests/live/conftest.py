import pytest

from mbwoa_course.live import output


@pytest.fixture
def shown(monkeypatch):
    """The messages that a page would get."""
    messages = []
    monkeypatch.setattr(output, "to_page", messages.append)
    return messages
