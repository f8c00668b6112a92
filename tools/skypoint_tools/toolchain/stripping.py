"""Takes out of a module what only people and type checkers read."""

import ast

from skypoint_tools.toolchain.imports import is_for_type_checkers, is_main_guard


class Stripper(ast.NodeTransformer):
    """Drops docstrings, annotations and dead branches, and rewrites f-strings for 1.9.4."""

    def __init__(self, module_name: str) -> None:
        self._module_name = module_name

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        return ast.Pass() if isinstance(node.value, ast.Constant) else self.generic_visit(node)

    def visit_arg(self, node: ast.arg) -> ast.AST:
        node.annotation = None
        return node

    def visit_arguments(self, node: ast.arguments) -> ast.AST:
        node.posonlyargs, node.args = [], node.posonlyargs + node.args
        return self.generic_visit(node)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.returns = None
        return self.generic_visit(node)

    visit_AsyncFunctionDef = visit_FunctionDef  # pyright: ignore[reportAssignmentType]

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        if node.value is None:
            return ast.Pass()
        return self.visit(ast.copy_location(ast.Assign([node.target], node.value), node))

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        if ast.unparse(node.targets[0]) == "TYPE_CHECKING":
            return ast.Pass()
        return self.generic_visit(node)

    def visit_Name(self, node: ast.Name) -> ast.AST:
        # Casio and TI start a script by importing it, so its `__name__` has to be settled here.
        return ast.Constant(self._module_name) if node.id == "__name__" else node

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        if is_for_type_checkers(node):
            taken = node.orelse
        elif is_main_guard(node):
            taken = node.body if self._module_name == "__main__" else node.orelse
        else:
            return self.generic_visit(node)
        branch = ast.Module(taken or [ast.Pass()], [])
        self.generic_visit(branch)
        return branch.body

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.AST:
        values: list[ast.expr] = []
        template = ast.Constant(self._template(node, values))
        return ast.Call(ast.Attribute(template, "format", ast.Load()), values, [])

    def _template(self, node: ast.JoinedStr, values: list[ast.expr]) -> str:
        template = ""
        for piece in node.values:
            if isinstance(piece, ast.FormattedValue):
                values.append(self.visit(piece.value))
                template += "{" if piece.conversion < 0 else "{!" + chr(piece.conversion)
                if isinstance(piece.format_spec, ast.JoinedStr):
                    template += ":" + self._template(piece.format_spec, values)
                template += "}"
            elif isinstance(piece, ast.Constant):
                template += str(piece.value).replace("{", "{{").replace("}", "}}")
        return template
