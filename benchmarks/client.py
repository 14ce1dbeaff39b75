"""A dashboard server on loopback, and a client that speaks to it as a browser does."""

import asyncio
import json
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect
from websockets.typing import Subprotocol

_DRAWING = 0.04  # s that a browser takes to show an answer
_PATIENCE = 90  # s
_SMALL = 5000  # characters; a longer component is a chart, which is not read


@contextmanager
def server() -> Iterator[tuple[int, psutil.Process]]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    flags = ["--server.address=127.0.0.1", f"--server.port={port}", "--server.headless=true"]
    command = [sys.executable, "-m", "streamlit", "run", "app.py", *flags]
    root = Path(__file__).parents[1]
    with subprocess.Popen(command, cwd=root, stdout=subprocess.DEVNULL) as process:
        try:
            for _ in range(300):
                with socket.socket() as probe:
                    if not probe.connect_ex(("127.0.0.1", port)):
                        break
                time.sleep(0.1)
            yield port, psutil.Process(process.pid)
        finally:
            process.kill()


class Client:
    """One visitor on one page, who drags as `dashboard/browser/wire.js` does.

    `headline`, `query` and `faults` are from the last run of the whole page.
    """

    def __init__(self, port: int, page: str, query: str = "") -> None:
        self._port, self.page, self.query = port, page, query
        self.sliders: dict[str, Any] = {}
        self.headline, self.steps, self.dropped = "", 0, 0
        self.faults: list[str] = []
        self._wire, self._sent, self._pause = "", 0, 0.0
        self._answered, self._finished = asyncio.Event(), asyncio.Event()

    async def open(self) -> float:
        address = f"ws://127.0.0.1:{self._port}/_stcore/stream"
        self._socket = await connect(
            address,
            subprotocols=[Subprotocol("streamlit")],
            max_size=None,
            proxy=None,
            ping_interval=None,
        )
        self._listener, start = asyncio.create_task(self._listen()), time.perf_counter()
        await self._send(BackMsg())
        await self._finished.wait()
        return time.perf_counter() - start

    async def close(self) -> None:
        self._listener.cancel()
        await self._socket.close()

    async def drag(
        self, name: str, value_at: Callable[[float], float], seconds: float
    ) -> tuple[float, float]:
        """Seconds from the release to the final answer, and to the end of the page's run."""
        start = time.perf_counter()
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while True:
                    await self._move(
                        name, value_at((time.perf_counter() - start) / seconds), final=False
                    )
                    await asyncio.sleep(max(self._pause, _DRAWING))
        released = time.perf_counter()
        await self._move(name, value_at(1), final=True)
        answered = time.perf_counter()
        await self._finished.wait()
        return answered - released, time.perf_counter() - released

    async def _move(self, name: str, value: float, final: bool) -> None:
        self._sent += 1
        message, words = BackMsg(), {"id": self._sent, "moves": {name: value}, "final": final}
        message.rerun_script.widget_states.widgets.add(
            id=self._wire, json_value=json.dumps({"message": words})
        )
        await self._send(message)
        async with asyncio.timeout(_PATIENCE):  # `wait_for` can swallow the end of the drag
            await self._answered.wait()

    async def _send(self, message: BackMsg) -> None:
        message.rerun_script.page_name, message.rerun_script.query_string = self.page, self.query
        self._answered.clear()
        await self._socket.send(message.SerializeToString())

    async def _listen(self) -> None:
        while True:
            reply = ForwardMsg.FromString(await self._socket.recv(decode=False))
            if reply.HasField("new_session"):
                self.headline, self.faults = "", []
                self._finished.clear()
            elif reply.HasField("script_finished"):
                if reply.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                    self._finished.set()
            elif reply.HasField("page_info_changed"):
                self.query = reply.page_info_changed.query_string
            self._read(reply.delta.new_element)

    def _read(self, element: Any) -> None:
        kind = element.WhichOneof("type")
        if kind == "bidi_component" and len(element.bidi_component.json) < _SMALL:
            self._component(element.bidi_component.id, json.loads(element.bidi_component.json))
        elif kind == "metric":
            self.headline = self.headline or element.metric.body
        elif kind == "exception":
            self.faults.append("an exception")
        elif kind == "alert" and element.alert.format != element.alert.WARNING:
            self.faults.append(element.alert.body.replace("\\", "")[:40])

    def _component(self, identity: str, data: dict[str, Any]) -> None:
        if data["module"].endswith("/wire.js"):
            self._wire = identity
        elif data["module"].endswith("/receipt.js") and data["handled"] == self._sent > 0:
            self._pause = data["pause"] / 1e3
            self.steps += 1
            self.dropped += data["dropped"]
            self._answered.set()
        elif identity.endswith("sliders_main"):
            self.sliders = {slider["name"]: slider for slider in data["sliders"]}
