"""Plays an editor's part before `utilc lsp`, and times its diagnostics."""

import json
import subprocess
import time
from pathlib import Path
from typing import Any

Json = dict[str, Any]


class Editor:
    """A server with one file open."""

    def __init__(self, utilc: Path, file: Path) -> None:
        self.server = subprocess.Popen([utilc, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.uri = file.as_uri()
        self.version = 0
        self.send({"id": 0, "method": "initialize", "params": {"capabilities": {}}})
        self.receive()
        item = {"uri": self.uri, "languageId": "util", "version": 0, "text": file.read_text()}
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": item}})
        self.receive()

    def send(self, message: Json) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Json:
        assert self.server.stdout
        length = int(self.server.stdout.readline().removeprefix(b"Content-Length:"))
        self.server.stdout.readline()
        message: Json = json.loads(self.server.stdout.read(length))
        return message

    def time_edit(self, line: int, removed: int, text: str, errors: int) -> float:
        """The seconds from an edit at the start of a line to its diagnostics."""
        self.version += 1
        place = {"start": {"line": line, "character": 0}, "end": {"line": line, "character": removed}}
        params = {
            "textDocument": {"uri": self.uri, "version": self.version},
            "contentChanges": [{"range": place, "text": text}],
        }
        start = time.perf_counter()
        self.send({"method": "textDocument/didChange", "params": params})
        report = self.receive()["params"]
        seconds = time.perf_counter() - start
        if report["version"] != self.version or len(report["diagnostics"]) != errors:
            raise SystemExit(f"the server gave the wrong diagnostics: {report}")
        return seconds

    def close(self) -> None:
        self.send({"id": 1, "method": "shutdown"})
        self.send({"method": "exit"})
        self.server.communicate()
