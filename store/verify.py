"""Checking an archive: every kept file against its checksum, and every database against the manifest."""

from glossbase.store.basex.server import Server
from glossbase.store.basex.session import RefusedError
from glossbase.store.folder.archive_folder import Folder


def verify(folder: Folder, server: Server) -> list[str]:
    manifest = folder.manifest()
    faults = [
        f"{what} (files/{sha256}) {fault}"
        for sha256, what in folder.files.needed(manifest).items()
        if (fault := folder.files.fault(sha256))
    ]
    expected = {
        segment.database: (segment.corpus, "count(/TEXT/S/W)", segment.words)
        for segment in manifest.segments
    } | {
        item.database: (item.corpus, "count(//entry)", item.entries)
        for item in manifest.dictionaries.values()
    }
    for database, (corpus, path, count) in expected.items():
        with server.session() as session:
            query = path.replace("(", f"({server.dialect(session).documents}(parse-json($request))")
            try:
                found = "".join(
                    session.items(f"declare variable $request external; {query}", database)
                )
            except RefusedError:
                found = ""
        if found != str(count):
            faults.append(
                f"a database of “{corpus}” is missing or damaged; `glossbase rebuild` makes it again"
            )
    return list(dict.fromkeys(faults))
