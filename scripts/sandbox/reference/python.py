"""The Python reference: each public name, with its signature and its docstring."""

import ast
from collections.abc import Collection, Iterator

from sandbox.reference.markdown import prose, table
from sandbox.reference.source import Definition, definitions, exported, find, parse, public_modules

MODULES = (
    "rbmt",
    "rbmt.mending",
    "rbmt.paradigms",
    "spe_training",
    "spe_training.interactive",
    "spe_training.io",
    "omegat_bridge",
    "omegat_bridge.apy",
    "omegat_bridge.plugin",
    "wikipost.corpus",
    "wikipost.wiki",
)
_INTRODUCTION = """\
# Python API

A module is public if it declares `__all__`, and later releases keep the names in that list working.
Every other module is internal, and may change. Programs may also rely on
[the commands](commands.md), [the routes](routes.md) and [the stored formats](formats.md).

There are examples for [engines](engines.md#from-python), [wikis](wikis.md#from-python),
[corpora](../guides/corpora.md), [the post-editor](../methods/post-editor.md#from-python),
[online learning](../methods/online-learning.md#from-python),
[mending](../methods/mending.md#from-python) and
[paradigms](../methods/paradigms.md#from-python)."""
_KINDS = ("Functions", "Classes", "Errors", "Types and constants")


def python_page() -> str:
    index = ((f"[`{name}`](#{name.replace('.', '')})", _summary(name)) for name in MODULES)
    others = ", ".join(f"`{name}`" for name in public_modules() if name not in MODULES)
    parts = [
        _INTRODUCTION,
        table(("Module", "What it is for"), index),
        f"These modules are public and stable too, and their docstrings describe them: {others}.",
    ]
    public = {each for module in MODULES for each in exported(module)}
    for module in MODULES:
        parts.append(f"## {module}")
        for kind in _KINDS:
            chosen = [each for each in exported(module) if _kind(each) == kind]
            if lines := [line for each in chosen for line in _entry(each, public)]:
                parts += [f"### {kind}", "\n".join(lines)]
    return "\n\n".join(parts)


def _summary(module: str) -> str:
    return prose((ast.get_docstring(parse(module)) or "").partition("\n\n")[0])


def _kind(definition: Definition) -> str:
    if isinstance(definition.node, ast.FunctionDef | ast.AsyncFunctionDef):
        return "Functions"
    if isinstance(definition.node, ast.ClassDef):
        return "Errors" if "Exception" in _lineage(definition) else "Classes"
    return "Types and constants"


def _entry(definition: Definition, public: Collection[Definition]) -> Iterator[str]:
    match definition.node:
        case ast.ClassDef():
            yield from _class_entry(definition, public)
        case ast.Assign(value=value) | ast.AnnAssign(value=ast.expr() as value):
            yield _item(f"**`{definition.name}`** = `{ast.unparse(value)}`", definition.doc)
        case _:
            yield _item(f"**`{definition.name}`**`{_signature(definition)}`", definition.doc)


def _class_entry(cls: Definition, public: Collection[Definition]) -> Iterator[str]:
    members, lineage = _members(cls, public), _lineage(cls)
    fields = [each for each in members.values() if isinstance(each.node, ast.AnnAssign)]
    shown = [each for name, each in members.items() if not name.startswith("_")]
    head, notes = f"**`{cls.name}`**", [cls.doc]
    if "__init__" in members:
        head += f"`{_signature(members['__init__']).removesuffix(' -> None')}`"
        notes.append(members["__init__"].doc)
    elif fields and ("NamedTuple" in lineage or "dataclass" in _decorators(cls)):
        head += f"`({', '.join(_field(each) for each in fields if each in shown)})`"
        shown = [each for each in shown if each.doc or each not in fields]
    if any(name.endswith("Enum") for name in lineage):
        values = [each for each in shown if isinstance(each.node, ast.Assign)]
        notes.append("Its members are " + ", ".join(f"`{each.name}`" for each in values) + ".")
        shown = [each for each in shown if each.doc or each not in values]
    if "Protocol" in lineage:
        notes.append("It is a protocol.")
    if "__enter__" in members:
        notes.append("It is a context manager.")
    if named := [base.name for base in _bases(cls) if base in public]:
        head += ", a subclass of " + " and ".join(f"`{name}`" for name in named)
    yield _item(head, " ".join(filter(None, notes)))
    yield from ("  " + _item(_member(each), each.doc) for each in shown)


def _members(cls: Definition, public: Collection[Definition]) -> dict[str, Definition]:
    """With those that it inherits from classes that have no entry of their own."""
    assert isinstance(cls.node, ast.ClassDef)
    found: dict[str, Definition] = {}
    for base in _bases(cls):
        if base not in public:
            found |= _members(base, public)
    return found | {each.name: each for each in definitions(cls.module, cls.node.body)}


def _base_names(cls: Definition) -> list[str]:
    assert isinstance(cls.node, ast.ClassDef)
    return [ast.unparse(base).partition("[")[0] for base in cls.node.bases]


def _bases(cls: Definition) -> list[Definition]:
    """Those that the project defines."""
    return [base for name in _base_names(cls) if (base := find(cls.module, name))]


def _lineage(cls: Definition) -> list[str]:
    return [*_base_names(cls), *(name for base in _bases(cls) for name in _lineage(base))]


def _decorators(definition: Definition) -> set[str]:
    nodes = getattr(definition.node, "decorator_list", ())
    return {ast.unparse(node).partition("(")[0] for node in nodes}


def _member(member: Definition) -> str:
    decorators = _decorators(member)
    match member.node:
        case ast.FunctionDef(returns=ast.expr() as returns) if any(
            name.endswith("property") for name in decorators
        ):
            return f"`{member.name}: {_annotation(returns)}`"
        case ast.FunctionDef() | ast.AsyncFunctionDef():
            on_class = decorators & {"classmethod", "staticmethod"}
            return "class method " * bool(on_class) + f"`{member.name}{_signature(member)}`"
        case ast.AnnAssign():
            return f"`{_field(member)}`"
        case _:
            return f"`{member.name}`"


def _field(field: Definition) -> str:
    assert isinstance(field.node, ast.AnnAssign)
    default = field.node.value
    if isinstance(default, ast.Call) and ast.unparse(default.func) == "field":
        given = {keyword.arg: keyword.value for keyword in default.keywords}
        factory = given.get("default_factory")
        default = ast.Call(factory, [], []) if factory else given.get("default")
    return _variable(field.name, field.node.annotation, _literal(field.module, default))


def _signature(function: Definition) -> str:
    assert isinstance(function.node, ast.FunctionDef | ast.AsyncFunctionDef)
    parameters = ", ".join(_parameters(function.module, function.node.args))
    returns = f" -> {_annotation(function.node.returns)}" if function.node.returns else ""
    return f"({parameters}){returns}"


def _parameters(module: str, given: ast.arguments) -> Iterator[str]:
    positional = [*given.posonlyargs, *given.args]
    missing = [None] * (len(positional) - len(given.defaults))
    for each, default in zip(positional, [*missing, *given.defaults], strict=True):
        if each.arg not in ("self", "cls"):
            yield _variable(each.arg, each.annotation, _literal(module, default))
        if [each] == given.posonlyargs[-1:]:
            yield "/"
    if given.vararg:
        yield _variable(f"*{given.vararg.arg}", given.vararg.annotation, None)
    elif given.kwonlyargs:
        yield "*"
    for each, default in zip(given.kwonlyargs, given.kw_defaults, strict=True):
        yield _variable(each.arg, each.annotation, _literal(module, default))
    if given.kwarg:
        yield _variable(f"**{given.kwarg.arg}", given.kwarg.annotation, None)


def _variable(name: str, annotation: ast.expr | None, default: ast.expr | None) -> str:
    typed = f"{name}: {_annotation(annotation)}" if annotation else name
    return f"{typed} = {ast.unparse(default)}" if default else typed


def _annotation(node: ast.expr) -> str:
    """Without the quotes of a forward reference, or the metadata of `Annotated`."""
    match node:
        case ast.Constant(value):
            return str(value)
        case ast.Subscript(ast.Name("Annotated"), ast.Tuple([kind, *_])):
            return _annotation(kind)
        case ast.BinOp(left, ast.BitOr(), right):
            return f"{_annotation(left)} | {_annotation(right)}"
        case _:
            return ast.unparse(node)


def _literal(module: str, default: ast.expr | None) -> ast.expr | None:
    """A default that names a constant is shown as the constant's value."""
    match isinstance(default, ast.Name) and find(module, default.id):
        case Definition(node=ast.Assign(value=ast.Constant() as value)):
            return value
    return default


def _item(head: str, doc: str | None) -> str:
    return f"- {head}: {prose(doc)}" if doc else f"- {head}"
