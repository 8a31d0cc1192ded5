"""The parameters that choose a page of a long list."""

from typing import Annotated

from fastapi import Query

Limit = Annotated[int, Query(ge=0, le=1000, description="How many rows a page has")]
Offset = Annotated[int, Query(ge=0, le=1_000_000_000, description="How many rows to skip")]
