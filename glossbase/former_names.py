"""Programs may import the API's classes from the modules that an earlier release had them in."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MODULES = {
    "glossbase.exporting": "glossbase.export",
    "glossbase.loader.deposits": "glossbase.loader.pipeline.deposits",
    "glossbase.loader.edits": "glossbase.loader.pipeline.edits",
    "glossbase.loader.report": "glossbase.loader.pipeline.report",
    "glossbase.store.accounts": "glossbase.store.folder.accounts",
    "glossbase.store.records": "glossbase.store.model.records",
    "glossbase.store.settings": "glossbase.store.model.settings",
    "glossbase.store.text": "glossbase.store.model.text",
}
"""Today's name of each module that held a type which a public method takes or returns."""


class FormerNames:
    """Python's import asks this finder last, for modules that it has not found."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in MODULES:
            return None
        # It has a loader's two methods. Importing `importlib.abc` to say so would slow every start.
        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Leaves it to Python to make an empty module."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MODULES[module.__name__])
