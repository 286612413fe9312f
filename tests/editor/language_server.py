"""As much of the Language Server Protocol as the probe needs."""

import json
import subprocess
from pathlib import Path
from typing import Any

Json = Any


class RefusedError(Exception):
    """The server answered a request with an error."""


class LanguageServer:
    def __init__(self, command: list[str], root: Path, settings: Json) -> None:
        self.process = subprocess.Popen(
            command, cwd=root, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.uri = (root / "src/lib.rs").as_uri()
        self.count = 0
        capabilities = {"experimental": {"serverStatusNotification": True}}
        self.request(
            "initialize",
            rootUri=root.as_uri(),
            capabilities=capabilities,
            initializationOptions=settings,
        )
        self.notify("initialized")
        while not self.receive().get("params", {}).get("quiescent"):
            pass
        document = {"uri": self.uri, "languageId": "rust", "version": 0, "text": ""}
        self.notify("textDocument/didOpen", textDocument=document)

    def send(self, message: Json) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Json:
        assert self.process.stdout
        length = 0
        while line := self.process.stdout.readline().strip():
            if line.lower().startswith(b"content-length:"):
                length = int(line.split(b":")[1])
        if not length:
            raise EOFError("the language server has stopped")
        return json.loads(self.process.stdout.read(length))

    def notify(self, method: str, **params: Json) -> None:
        self.send({"method": method, "params": params})

    def request(self, method: str, **params: Json) -> Json:
        content_modified = -32801
        self.count += 1
        self.send({"id": self.count, "method": method, "params": params})
        while "method" in (answer := self.receive()) or answer["id"] != self.count:
            pass
        if "error" not in answer:
            return answer["result"]
        if answer["error"]["code"] == content_modified:
            return self.request(method, **params)
        raise RefusedError(answer["error"]["message"])

    def show(self, text: str) -> None:
        """Replace the open file's text."""
        self.count += 1
        document = {"uri": self.uri, "version": self.count}
        self.notify(
            "textDocument/didChange",
            textDocument=document,
            contentChanges=[{"text": text}],
        )

    def ask(self, method: str, **params: Json) -> Json:
        """Send a request about the open file."""
        return self.request(
            f"textDocument/{method}", textDocument={"uri": self.uri}, **params
        )

    def close(self) -> None:
        self.process.terminate()
        self.process.wait()
