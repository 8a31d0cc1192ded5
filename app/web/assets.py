"""The site's styles, scripts and fonts. Nothing is loaded from other hosts."""

from functools import cache
from http import HTTPStatus
from pathlib import Path

import fontpkg
from fastapi import APIRouter, HTTPException
from fastapi.responses import FileResponse

router = APIRouter(include_in_schema=False)

_FOLDER = Path(__file__).parent / "static"
# Python's own table of types comes from the registry on Windows, where .js can be text/plain.
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".ttf": "font/ttf"}
# How long a browser may keep a file, in seconds. Fonts, and addresses that name a version, are
# kept long. Scripts import each other with no version, so those are asked for again soon.
_KEPT_LONG = 30 * 24 * 60 * 60
_KEPT_BRIEFLY = 60


@cache
def _files() -> dict[str, Path]:
    """Every file that is served, by its name under /static."""
    files = {}
    for path in _FOLDER.rglob("*"):
        if path.suffix in _TYPES:
            name = path.relative_to(_FOLDER).as_posix()
            files[name] = path
    for style in ("normal", "italic"):
        files[f"noto-sans-{style}.ttf"] = fontpkg.path("Noto Sans", style=style)
    return files


def asset(name: str) -> str:
    """A static file's address. It changes when the file does, so browsers can keep it."""
    changed = int(_files()[name].stat().st_mtime)
    return f"/static/{name}?v={changed:x}"


@router.get("/static/{name:path}")
def static_file(name: str, v: str = "") -> FileResponse:
    path = _files().get(name)
    if path is None:
        raise HTTPException(HTTPStatus.NOT_FOUND)
    if v or path.suffix == ".ttf":
        seconds = _KEPT_LONG
    else:
        seconds = _KEPT_BRIEFLY
    headers = {"Cache-Control": f"public, max-age={seconds}"}
    return FileResponse(path, media_type=_TYPES[path.suffix], headers=headers)
