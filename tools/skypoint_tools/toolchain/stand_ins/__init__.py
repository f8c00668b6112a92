"""Modules that go into a bundle in place of others. They are read, and never imported here.

A stand-in's settings are its top-level constants. Each use of one becomes the value given for it,
and an `if` that this decides is settled.
"""

import ast
from collections.abc import Mapping
from pathlib import Path


def stand_in(name: str, settings: Mapping[str, object] | None = None) -> ast.Module:
    tree = ast.parse(Path(__file__).with_name(f"{name}.py").read_bytes())
    return ast.fix_missing_locations(_Settler(settings or {}).visit(tree))


class _Settler(ast.NodeTransformer):
    def __init__(self, settings: Mapping[str, object]) -> None:
        self._settings = settings

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        return None if ast.unparse(node.target) in self._settings else node

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if node.id not in self._settings:
            return node
        return ast.parse(repr(self._settings[node.id]), mode="eval").body

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        match node.test:
            case ast.Name(name) if name in self._settings:
                self.generic_visit(node)
                return node.body if self._settings[name] else node.orelse
            case ast.BoolOp(ast.And(), [ast.Name(name), rest]) if name in self._settings:
                node.test = rest
                self.generic_visit(node)
                return node if self._settings[name] else node.orelse
        return self.generic_visit(node)
