"""The files that were loaded, byte for byte."""

from collections.abc import Iterator

from glossbase.render.export.job import Job, OutputFile
from glossbase.store.model.records import TextInfo


def write_originals(job: Job) -> Iterator[OutputFile]:
    """A file that holds several texts comes once, with the files beside it that its reader needed."""
    written = set()
    for record in job.records:
        if isinstance(record, TextInfo):
            job.losses["edited texts' changes since loading"] += record.edited
            job.losses["metadata added since loading"] += len(record.added_metadata)
        for file in (record.origin.file, *record.origin.companions):
            if (record.corpus, file) not in written:
                written.add((record.corpus, file))
                yield OutputFile(
                    job.names.claim(*job.folders(record.corpus), file.name),
                    job.folder.files.read(file),
                )
