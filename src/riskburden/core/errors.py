"""The error that a command prints without a stack trace."""


class CommandError(Exception):
    """A command cannot go on. The message is for the user, and gives the remedy."""
