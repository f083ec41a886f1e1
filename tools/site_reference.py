"""The site's entries for public names: signatures, members, and links that lead to them."""

import ast
import inspect
import posixpath
import re
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

import gossip_realize as gr

FIELD = r"^    ([a-z]\w*): [^#\n]*(?:# (.*))?$"
FENCED_OR_LINKED = r"```.*?```|\[[^\]\n]*\]\([^)\n]*\)|(?m:^#[^\n]*)"


def public_names() -> dict[Any, str]:
    """Each function and class that users reach through `gr`, with its name there."""
    names = {}
    for name in dir(gr):
        found = getattr(gr, name)
        if callable(found):
            names[found] = f"gr.{name}"
        elif inspect.ismodule(found):
            names |= {getattr(found, n): f"gr.{name}.{n}" for n in found.__all__}
    return names


def defined(module: str, source: str) -> list[Any]:
    """The public functions and classes that a cell exports to `module`."""
    exported = import_module(f"gossip_realize.{module}")
    return [
        getattr(exported, node.name)
        for node in ast.parse(source).body
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("_")
    ]


def call(name: str, function: Any) -> str:
    """How to call `function`. Types are left to the source, which the page also shows."""
    parameters = [
        p.replace(annotation=p.empty)
        for p in inspect.signature(function).parameters.values()
        if p.name != "self"
    ]
    line = f"{name}{inspect.Signature(parameters)}"
    return line if len(line) <= 96 else line.replace("(", "(\n    ", 1)[:-1] + "\n)"


def members(cls: type) -> dict[str, str]:
    """The public fields, properties and methods of a class, with what each one is."""
    found = {}
    for base in reversed(cls.__mro__):
        if not base.__module__.startswith("gossip_realize"):
            continue
        for name, comment in re.findall(FIELD, inspect.getsource(base), re.M):
            if name in inspect.get_annotations(base):
                found[name] = comment[:1].upper() + comment[1:]
        for name, member in vars(base).items():
            if name.startswith("_"):
                continue
            if isinstance(member, property | cached_property):
                found[name] = member.__doc__ or ""
            elif inspect.isfunction(member):
                found[call(name, member)] = member.__doc__ or ""
    return found


def plain(text: str) -> str:
    """A docstring as Markdown, in which only its code spans are markup."""
    parts = inspect.cleandoc(text).split("`")
    parts[::2] = [re.sub(r"([\\^~*_<$\[])", r"\\\1", part) for part in parts[::2]]
    return "`".join(parts)


def entry(thing: Any, name: str) -> str:
    """The Markdown that introduces a public function or class."""
    lines = [f"### {name} {{#{name}}}", "", "::: {.reference}"]
    if not inspect.isclass(thing):
        lines += ["```python", call(name, thing), "```"]
    lines += ["", plain(thing.__doc__ or ""), ""]
    if inspect.isclass(thing) and (found := members(thing)):
        lines += ["| Member | Meaning |", "|---|---|"]
        for member, meaning in found.items():
            cells = [f"`.{member}`", plain(meaning).replace("|", r"\|")]
            lines += ["| " + " ".join(" | ".join(cells).split()) + " |"]
    return "\n".join([*lines, "", ":::"])


def linked(markdown: str, page: Path, homes: dict[str, str]) -> str:
    """`markdown` with each public name in backticks made a relative link to its entry."""

    def link(match: re.Match[str]) -> str:
        name = match["name"]
        home = name and (homes.get(name) or homes.get(f"gr.{name}"))
        if not home:
            return match[0]
        return f"[{match[0]}]({posixpath.relpath(home, page.parent.as_posix())})"

    span = r"`(?P<name>[\w.]+)(?:\([^`\n]*\))?`|`[^`\n]*`"
    return re.sub(f"{FENCED_OR_LINKED}|{span}", link, markdown, flags=re.S)
