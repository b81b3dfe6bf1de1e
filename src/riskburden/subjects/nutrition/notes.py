"""The findings that a Python model returns beside its results."""

import pyarrow as pa

FINDINGS_TYPE = pa.list_(
    pa.struct(dict.fromkeys(("severity", "input", "code", "message"), pa.string()))
)


class Notes(list[tuple[str, str, str, str]]):
    def __call__(self, severity: str, table: str, code: str, message: str) -> None:
        if (severity, table, code, message) not in self:
            self.append((severity, table, code, message))
