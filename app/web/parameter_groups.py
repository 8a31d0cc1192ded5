"""A dataclass as a group of a route's parameters."""

import inspect
from collections.abc import Callable
from typing import Any

from fastapi import Depends


def group_of(fields: Callable[..., object]) -> Any:
    """Like `Depends(fields)`, for which FastAPI would wait for a thread in every request."""

    async def gather(**values: object) -> object:
        return fields(**values)

    vars(gather)["__signature__"] = inspect.signature(fields)
    return Depends(gather)
