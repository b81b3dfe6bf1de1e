"""Reading YAML as nodes, which know their line and keep NO and 007 as the text that was typed."""

from collections.abc import Callable
from typing import Any

import yaml

from riskburden.core.findings import UnreadableFileError, quoted
from riskburden.reading import limits
from riskburden.reading.formats.encodings import as_utf8


class NodeError(Exception):
    def __init__(self, node: yaml.Node | None, problem: str, line: int = 0) -> None:
        super().__init__(f"line {(node.start_mark.line if node else line) + 1}: {problem}")


def compose(content: bytes) -> yaml.Node | None:
    try:
        limits.check_limit(len(content), limits.YAML_BYTES, "bytes", "Shorten it.")
        root: yaml.Node | None = yaml.compose(as_utf8(content, None)[0], Loader=yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        problem = (
            f"it is not valid YAML ({error.problem}). Indent with spaces, and quote any name with "
            "a colon, a brace or a leading *."
        )
        raise NodeError(None, problem, getattr(error.problem_mark, "line", 0)) from error
    except (yaml.YAMLError, UnreadableFileError, RecursionError) as error:
        raise NodeError(None, str(error)) from error
    return root


def read_text(node: yaml.Node) -> str:
    if not isinstance(node, yaml.ScalarNode):
        raise NodeError(node, "give a single value here, in quotes if it has brackets or braces.")
    return str(node.value)


def read_texts(node: yaml.Node) -> list[str]:
    return list(map(read_text, node.value if isinstance(node, yaml.SequenceNode) else [node]))


def read_pairs(node: yaml.Node, read_value: Callable[[yaml.Node], Any]) -> dict[str, Any]:
    if not isinstance(node, yaml.MappingNode):
        raise NodeError(node, "give pairs here, each written 'name: value'.")
    pairs = {}
    for key, value in node.value:
        if read_text(key) in pairs:
            raise NodeError(key, f"{quoted(key.value)} is given twice. Remove one.")
        pairs[read_text(key)] = read_value(value)
    return pairs


def read_choice(node: yaml.Node, *options: str) -> str:
    if (text := read_text(node).lower()) not in options:
        choices = ", ".join(map(quoted, options))
        raise NodeError(node, f"{quoted(node.value)} is unknown. Give one of {choices}.")
    return text
