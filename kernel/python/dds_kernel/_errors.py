"""The exceptions of a session."""


class Error(Exception):
    """dds refused something. The text is its message, with the place and any hints."""

    __module__ = "dds_kernel"


class BudgetError(Error):
    """A budget or a limit stopped the work, so its answer is not known."""

    __module__ = "dds_kernel"


class ClosedError(Error):
    """The session has ended, and its variables and values with it."""

    __module__ = "dds_kernel"
