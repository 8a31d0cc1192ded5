"""The site's styles, scripts and fonts. Nothing is loaded from other hosts."""

from functools import cache
from pathlib import Path

import fontpkg
from fastapi import APIRouter, HTTPException
from fastapi.responses import FileResponse

router = APIRouter(include_in_schema=False)

_FOLDER = Path(__file__).parent / "static"
# Python's own table of types comes from the registry on Windows, where .js can be text/plain.
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".ttf": "font/ttf"}


@cache
def _files() -> dict[str, Path]:
    files = {
        path.relative_to(_FOLDER).as_posix(): path
        for path in _FOLDER.rglob("*")
        if path.suffix in _TYPES
    }
    return files | {
        f"noto-sans-{style}.ttf": fontpkg.path("Noto Sans", style=style)
        for style in ("normal", "italic")
    }


def asset(name: str) -> str:
    """A static file's address. It changes when the file does, so browsers can keep it."""
    return f"/static/{name}?v={int(_files()[name].stat().st_mtime):x}"


@router.get("/static/{name:path}")
def static_file(name: str, v: str = "") -> FileResponse:
    if not (path := _files().get(name)):
        raise HTTPException(404)
    keep = "public, max-age=2592000" if v or path.suffix == ".ttf" else "public, max-age=60"
    return FileResponse(path, media_type=_TYPES[path.suffix], headers={"Cache-Control": keep})
