"""The one error that users cause."""


class InputError(ValueError):
    """Bad input. The message is plain text that names the cause."""
