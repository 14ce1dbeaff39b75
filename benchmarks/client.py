"""A dashboard server on loopback, and a client that speaks to it as a browser does."""

import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect
from websockets.typing import Subprotocol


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
    """One visitor on one page. `headline`, `query` and `faults` are from the last run."""

    def __init__(self, port: int, page: str, query: str = "") -> None:
        self._port, self.page, self.query = port, page, query
        self.sliders: dict[str, Any] = {}
        self.headline, self.charts = "", 0
        self.faults: list[str] = []

    async def open(self) -> float:
        address = f"ws://127.0.0.1:{self._port}/_stcore/stream"
        self._socket = await connect(
            address, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None
        )
        return await self._run(BackMsg())

    async def close(self) -> None:
        await self._socket.close()

    async def slide(self, label: str, value: float) -> float:
        """Seconds from sending the move to the end of the page's run."""
        message = BackMsg()
        widget = message.rerun_script.widget_states.widgets.add(id=self.sliders[label].id)
        widget.double_array_value.data.append(value)
        return await self._run(message)

    async def _run(self, message: BackMsg) -> float:
        message.rerun_script.page_name, message.rerun_script.query_string = self.page, self.query
        self.headline, self.charts, self.faults = "", 0, []
        start = time.perf_counter()
        await self._socket.send(message.SerializeToString())
        while True:
            reply = ForwardMsg.FromString(await self._socket.recv(decode=False))
            if reply.HasField("script_finished"):
                return time.perf_counter() - start
            if reply.HasField("page_info_changed"):
                self.query = reply.page_info_changed.query_string
            self._read(reply.delta.new_element)

    def _read(self, element: Any) -> None:
        kind = element.WhichOneof("type")
        if kind == "slider":
            self.sliders[element.slider.label] = element.slider
        elif kind == "metric":
            self.headline = self.headline or element.metric.body
        elif kind == "bidi_component":
            self.charts += 1
        elif kind == "exception":
            self.faults.append("an exception")
        elif kind == "alert" and element.alert.format != element.alert.WARNING:
            self.faults.append(element.alert.body.replace("\\", ""))
