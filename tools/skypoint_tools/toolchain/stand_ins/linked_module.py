"""What `import skypoint` and its like give a linked program, which has no such modules."""


class LinkedModule:
    """`homes` gives each attribute's file and name there, or for an inner module its own homes."""

    def __init__(self, homes: dict) -> None:
        self._homes = homes

    def __getattr__(self, name: str) -> object:
        if name not in self._homes:
            raise AttributeError(name + " was not linked")
        home = self._homes[name]
        is_module = isinstance(home, dict)
        value = LinkedModule(home) if is_module else getattr(__import__(home[0]), home[1])
        setattr(self, name, value)
        return value
