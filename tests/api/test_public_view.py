"""A public view only reads."""

import pytest

from glossbase import UsageError

PASSWORD = "long enough"


@pytest.mark.parametrize(
    "action",
    [
        lambda view: view.accounts.add("mallet", PASSWORD, "owner"),
        lambda view: view.accounts.remove("owner1"),
        lambda view: view.stop(),
        lambda view: view.rebuild(),
        lambda view: view.verify(),
        lambda view: view.deposits,
    ],
    ids=["add", "remove", "stop", "rebuild", "verify", "deposits"],
)
def test_a_public_view_refuses(archive, action):
    archive.accounts.add("owner1", PASSWORD, "owner")
    with pytest.raises(UsageError, match="a public view can't"):
        action(archive.public(also="c"))
    assert list(archive.accounts.all()) == ["owner1"]
