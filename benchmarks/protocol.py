"""A visitor who speaks Streamlit's websocket protocol, and so costs the machine almost nothing."""

import asyncio
import http.client
import time
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.loopback import leaves_machine

_PATIENCE = 600


@dataclass
class Screen:
    """What one run of a page sent. Each element comes with the fragment that it belongs to."""

    seconds: float = 0
    elements: list[tuple[Any, str]] = field(default_factory=list)

    def of_kind(self, kind: str) -> list[Any]:
        return [getattr(element, kind) for element, _ in self.elements if element.HasField(kind)]

    @property
    def errors(self) -> list[str]:
        alerts = [html.body for html in self.of_kind("html") if 'role="alert"' in html.body]
        return [error.message for error in self.of_kind("exception")] + alerts

    @property
    def component_data(self) -> str:
        return "".join(component.json for component in self.of_kind("bidi_component"))

    def button(self, label: str) -> tuple[WidgetState, str]:
        return next(
            (WidgetState(id=element.button.id, trigger_value=True), fragment)
            for element, fragment in self.elements
            if element.button.label == label
        )


class Visitor:
    def __init__(self, url: str, socket: ClientConnection) -> None:
        self.url, self.socket, self.address, self.session_id = url, socket, "", ""

    @classmethod
    async def arrive(cls, url: str) -> "Visitor":
        if leaves_machine(url):
            raise ValueError(f"{url} is not on this machine")
        stream = f"{url.replace('http', 'ws', 1)}/_stcore/stream"
        options: dict[str, Any] = {"max_size": None, "ping_interval": None, "proxy": None}
        return cls(url, await connect(stream, open_timeout=_PATIENCE, **options))

    async def open(self, address: str) -> Screen:
        self.address = address
        return await self.rerun()

    async def rerun(self, *widgets: WidgetState, fragment: str = "") -> Screen:
        request = BackMsg()
        state = request.rerun_script
        state.page_name, _, state.query_string = self.address.partition("?")
        state.fragment_id = fragment
        state.widget_states.widgets.extend(widgets)
        screen, started = Screen(), time.perf_counter()
        await self.socket.send(request.SerializeToString())
        while True:
            message = await self._receive()
            if message.HasField("new_session"):
                self.session_id = message.new_session.initialize.session_id
            elif message.delta.HasField("new_element"):
                screen.elements.append((message.delta.new_element, message.delta.fragment_id))
            elif (
                message.HasField("script_finished")
                and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            ):
                screen.seconds = time.perf_counter() - started
                return screen

    async def upload(self, widget_id: str, name: str, content: bytes) -> WidgetState:
        """Send a file, and return the uploader's state. The server must have XSRF checks off."""
        request = BackMsg()
        request.file_urls_request.session_id = self.session_id
        request.file_urls_request.file_names.append(name)
        await self.socket.send(request.SerializeToString())
        while not (message := await self._receive()).HasField("file_urls_response"):
            pass
        urls = message.file_urls_response.file_urls[0]
        await asyncio.to_thread(self._put, urls.upload_url, name, content)
        state = WidgetState(id=widget_id)
        state.file_uploader_state_value.uploaded_file_info.add(
            name=name, size=len(content), file_id=urls.file_id, file_urls=urls
        )
        return state

    def _put(self, path: str, name: str, content: bytes) -> None:
        head = f'--part\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        server = http.client.HTTPConnection(urlsplit(self.url).netloc, timeout=_PATIENCE)
        body = head.encode() + content + b"\r\n--part--\r\n"
        server.request("PUT", path, body, {"Content-Type": "multipart/form-data; boundary=part"})
        if (status := server.getresponse().status) >= 300:
            raise RuntimeError(f"The upload was answered with {status}.")

    async def _receive(self) -> ForwardMsg:
        message = ForwardMsg()
        message.ParseFromString(await asyncio.wait_for(self.socket.recv(decode=False), _PATIENCE))
        return message
