"""Lays out `--help`: commands are grouped by purpose, and arguments are shown as they are typed."""

from typing import Any

from typer.core import TyperCommand, TyperGroup

PURPOSES = {
    "Commands for files": ("load", "export", "list", "drop"),
    "Commands to look words up": ("lookup", "translate", "tree"),
    "Commands to find faults": ("check", "scan"),
    "Commands to edit": ("create", "add", "change", "remove", "log", "undo"),
    "Commands to work with others": ("diff", "merge", "merge-files", "git-diff"),
    "Commands to query": ("query", "cypher", "sparql"),
    "Commands to publish": ("serve", "base", "dataset", "publish", "neo4j"),
}


# The context and the formatter are Click's, and newer versions of Typer keep Click private.
class Group(TyperGroup):
    """Lists each command under its purpose, with the whole first line of its help."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        groups = {"Commands": tuple(self.commands)} if ctx.parent else PURPOSES
        width = max(map(len, self.commands))
        for heading, names in groups.items():
            summaries = ((self.commands[name].help or "").partition("\n")[0] for name in names)
            with formatter.section(heading):
                formatter.write_dl(
                    list(zip((x.ljust(width) for x in names), summaries, strict=True))
                )


class Command(TyperCommand):
    """Shows an argument by its metavar alone. Typer would add braces and a Python type."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        arguments = (x for x in self.get_params(ctx) if x.param_type_name == "argument")
        return ["[OPTIONS]", *(x.metavar or "" for x in arguments)]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.get_params(ctx):
            head, explanation = parameter.get_help_record(ctx) or ("", "")
            if parameter.param_type_name == "argument":
                sections["Arguments"].append((parameter.metavar or head, explanation))
            else:
                sections["Options"].append((head, explanation))
        for heading, items in sections.items():
            if items:
                with formatter.section(heading):
                    formatter.write_dl(items)
