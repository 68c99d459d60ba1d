"""The cell magic %%dds."""

from typing import Any

from IPython.core.error import UsageError
from IPython.core.magic import Magics, cell_magic, magics_class, needs_local_scope, no_var_expand
from IPython.core.magic_arguments import argument, magic_arguments, parse_argstring

from ._errors import Error
from ._session import Session


@magics_class
class DdsMagics(Magics):
    """Cells that name no session share one, which starts with the first."""

    session: Session | None = None

    @magic_arguments()
    @argument("-i", "--input", action="append", default=[], help="Python variables to pass in: a,b or a=b")
    @argument("-o", "--output", action="append", default=[], help="dds variables to bring back: a,b or a=b")
    @argument("-s", "--session", help="a Python variable that holds the Session to use")
    @no_var_expand
    @needs_local_scope
    @cell_magic
    def dds(self, line: str, cell: str, local_ns: dict[str, Any] | None = None) -> None:
        """Run the cell as dds. Its variables last from one cell to the next."""
        options = parse_argstring(self.dds, line)
        shell: Any = self.shell
        visible = shell.user_ns | (local_ns or {})
        inputs, outputs = _pairs(options.input), _pairs(options.output)
        if missing := [source for _, source in inputs if source not in visible]:
            raise UsageError(f"-i: Python has no variable {missing[0]}")
        session = visible.get(options.session) if options.session else self._shared()
        if not isinstance(session, Session):
            raise UsageError(f"-s: {options.session} does not hold a dds_kernel.Session")
        try:
            for target, source in inputs:
                session[target] = visible[source]
            session.run(cell)
        except Error as error:
            # The message marks its place in the cell, so Python's frames would add nothing.
            lines = str(error).splitlines()
            vars(error)["_render_traceback_"] = lambda: lines
            raise
        if missing := [source for _, source in outputs if source not in session]:
            raise UsageError(f"-o: dds has no variable {missing[0]}")
        shell.push({target: session[source] for target, source in outputs})

    def _shared(self) -> Session:
        if self.session is None or self.session.closed:
            self.session = Session()
        return self.session


def _pairs(options: list[str]) -> list[tuple[str, str]]:
    """Read lists such as a,b=c as the names to assign, each with the name to read."""
    items = [item.partition("=") for option in options for item in option.split(",") if item]
    return [(target, source or target) for target, _, source in items]
