"""The errors that a command prints without a stack trace."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd


class CommandError(Exception):
    """A command cannot go on. The message is for the user, and gives the remedy."""


class InputError(CommandError):
    """The inputs cannot be built. `findings` has a row for each error and warning."""

    def __init__(self, message: str, findings: "pd.DataFrame") -> None:
        super().__init__(message, findings)
        self.findings = findings

    def __str__(self) -> str:
        return str(self.args[0])
