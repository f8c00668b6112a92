"""What each module of a package imports, wherever in its file the import stands."""

import ast
from importlib.util import resolve_name


def with_packages(name):
    """`a`, `a.b` and `a.b.c` for `a.b.c`."""
    parts = name.split(".")
    return [".".join(parts[: count + 1]) for count in range(len(parts))]


def imported_names(path, package, with_annotations):
    """Inside functions too. `from a import b` gives `a.b`."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    for node in ast.walk(tree):
        is_for_types = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
        if is_for_types and not with_annotations:
            node.body = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not (node.module or "").endswith("._typing"):
            source = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{source}.{alias.name}" for alias in node.names)


def import_graph(root, with_annotations=True):
    """For each module under a package's folder, the others there that it makes Python run."""
    paths = {
        ".".join(path.relative_to(root.parent).with_suffix("").parts): path
        for path in root.rglob("*.py")
    }
    graph = {name.removesuffix(".__init__"): set() for name in paths}
    for file_name, path in paths.items():
        package = file_name.rpartition(".")[0]
        sources = graph[file_name.removesuffix(".__init__")]
        for name in imported_names(path, package, with_annotations):
            if modules := [each for each in with_packages(name) if each in graph]:
                # The importer's own packages count only when it takes a name from one of them.
                sources |= {*modules} - {*with_packages(package)} | {modules[-1]}
    return graph
