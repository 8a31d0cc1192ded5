"""Making a part's function into a method of `Archive`."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, Protocol, TypeVar

from glossbase.shared.arguments import CHOICE_HELP
from glossbase.shared.context import Context

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class HasContext(Protocol):
    _context: Context


def method(
    function: Callable[Concatenate[Context, Arguments], Result],
) -> Callable[Concatenate[HasContext, Arguments], Result]:
    """The method passes the archive's context, and shows the function's arguments and docstring."""

    @wraps(function)
    def call(self: HasContext, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        return function(self._context, *args, **kwargs)

    signature = inspect.signature(function)
    context, *others = signature.parameters.values()
    self = inspect.Parameter("self", context.kind)
    vars(call)["__signature__"] = signature.replace(parameters=[self, *others])
    call.__qualname__ = f"Archive.{function.__name__}"
    if "choice" in signature.parameters:
        call.__doc__ = f"{inspect.getdoc(function)}\n\n{CHOICE_HELP}"
    return call
