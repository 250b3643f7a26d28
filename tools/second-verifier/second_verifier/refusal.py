"""The one exception that is a verdict. Any other is a fault of the verifier."""


class Refusal(Exception):
    """The certificate is not valid."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason
        self.place: str | None = None

    def locate(self, place: str) -> None:
        """Say where it happened, unless a place further in is known."""
        self.place = self.place or place

    def __str__(self) -> str:
        return f"{self.place}: {self.reason}" if self.place else self.reason


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise Refusal(reason)
