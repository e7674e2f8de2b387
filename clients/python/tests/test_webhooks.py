import pytest

from memoir_client import Memoir, NotFoundError, PreconditionFailedError


def test_a_webhook_is_created_changed_moved_and_deleted(memoir: Memoir) -> None:
    # It stays paused, so nothing is sent.
    created = memoir.webhooks.create("https://app.example/hooks", types=["memory.stored"], paused=True)
    assert created.secret.startswith("whsec_")
    assert created.secret not in repr(created)

    changed = memoir.webhooks.update(created.id, name="Orders", types=None, if_version=created.version)
    assert (changed.name, changed.types, changed.status, changed.failure) == ("Orders", [], "paused", None)
    assert memoir.webhooks.retry(created.id).position == created.position
    assert memoir.webhooks.retry(created.id, after=-1).position == -1
    assert list(memoir.webhooks.list()) == [memoir.webhooks.get(created.id)]

    with pytest.raises(PreconditionFailedError):
        memoir.webhooks.delete(created.id, if_version=created.version)
    memoir.webhooks.delete(created.id)
    with pytest.raises(NotFoundError):
        memoir.webhooks.get(created.id)
