"""Uploads that wait for confirmation, and the accounts of those who may make them."""

from typing import TYPE_CHECKING

from glossbase.versions import Editing

if TYPE_CHECKING:
    from glossbase.loader.pipeline.deposits import Deposit, Deposits
    from glossbase.loader.pipeline.report import LoadReport
    from glossbase.loader.reading import Reading
    from glossbase.store.folder.accounts import Accounts


class Depositing(Editing):
    @property
    def accounts(self) -> "Accounts":
        from glossbase.store.folder.accounts import Accounts

        return Accounts(self.path)

    @property
    def deposits(self) -> "Deposits":
        from glossbase.loader.pipeline.deposits import Deposits

        return Deposits(self.path)

    def preview(self, deposit: "Deposit") -> "Reading":
        """A deposit's file as it would be loaded, with the findings of every check."""
        return self.deposits.read(deposit, self._folder.settings(deposit.corpus))

    def confirm(self, deposit: "Deposit", discard_edits: bool = False) -> "LoadReport":
        """Load a deposit with its metadata and recording, in one change."""
        from glossbase.loader.pipeline.load import Upload
        from glossbase.loader.pipeline.request import Request

        self.preview(deposit)
        upload = Upload(deposit.metadata, self.deposits.recording(deposit), deposit.replaces)
        request = Request(
            [self.deposits.file(deposit)],
            deposit.corpus,
            None,
            deposit.access,
            deposit.tiers,
            deposit.encoding or None,
            None,
            None,
            discard_edits,
            upload,
        )
        with self._changing() as change:
            if (report := request.run(change, None)).errors:
                raise report.errors[0]
        self.deposits.cancel(deposit)
        return report
