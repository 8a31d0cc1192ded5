"""Making a part's function into a method of `Archive`."""

import inspect
from collections.abc import Callable
from functools import wraps
from types import MethodType
from typing import Concatenate, ParamSpec, Protocol, TypeVar, cast

from glossbase.shared.arguments import CHOICE_HELP
from glossbase.shared.context import Context

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class HasContext(Protocol):
    _context: Context


def method(
    find: Callable[[], Callable[Concatenate[Context, Arguments], Result]],
) -> Callable[Concatenate[HasContext, Arguments], Result]:
    """`find` gives the function. It is called when the method is first looked up."""
    return cast("Callable[Concatenate[HasContext, Arguments], Result]", _Deferred(find))


class _Deferred:
    """Stands in a class until it is looked up, and then puts the method in its own place."""

    def __init__(self, find: Callable[[], Callable[..., object]]) -> None:
        self._find = find

    def __set_name__(self, owner: type, name: str) -> None:
        self._owner = owner
        self._name = name

    def __get__(self, instance: object, owner: type | None = None) -> object:
        made = _as_method(self._find())
        setattr(self._owner, self._name, made)
        return made if instance is None else MethodType(made, instance)


def _as_method(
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
