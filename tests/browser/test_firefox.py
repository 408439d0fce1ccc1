"""A smoke test in the Firefox on the path. Playwright needs its own build, so this speaks BiDi."""

import json
import os
import shutil
import time

import pytest
from websockets.sync.client import connect

from benchmarks.loopback import HOST, free_port, leaves_machine, serving
from propfair.course.page import course_page

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
RIGHT_ARROW = "\ue014"


class Firefox:
    def __init__(self, socket, problems):
        self.socket, self.problems = socket, problems
        self.call("session.new", capabilities={})
        self.tab = self.call("browsingContext.create", type="tab")["context"]
        events = ["network.beforeRequestSent", "log.entryAdded"]
        self.call("session.subscribe", events=events, contexts=[self.tab])
        self.call(
            "browsingContext.setViewport", context=self.tab, viewport={"width": 1366, "height": 768}
        )

    def call(self, method, **params):
        self.socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        while (message := json.loads(self.socket.recv(120)))["type"] == "event":
            event = message["params"]
            if event.get("type") == "javascript" and event["level"] == "error":
                self.problems.append(f"script error: {event['text']}")
            elif "request" in event and leaves_machine(event["request"]["url"]):
                self.problems.append(f"request to {event['request']['url']}")
        assert message["type"] == "success", message
        return message["result"]

    def open(self, url):
        self.call("browsingContext.navigate", context=self.tab, url=url, wait="interactive")

    def expect(self, selector, text=""):
        script = f"document.querySelector({selector!r})?.textContent.includes({text!r})"
        for _ in range(450):
            answer = self.call(
                "script.evaluate",
                expression=script,
                target={"context": self.tab},
                awaitPromise=False,
            )
            if answer["result"].get("value"):
                return
            time.sleep(0.2)
        raise AssertionError(f"{selector} never showed {text!r}")

    def act(self, kind, *actions):
        self.call(
            "input.performActions",
            context=self.tab,
            actions=[{"type": kind, "id": kind, "actions": actions}],
        )

    def press(self, key):
        self.act("key", {"type": "keyDown", "value": key}, {"type": "keyUp", "value": key})

    def drag(self, start, end):
        there, back = ({"type": "pointerMove", "x": x, "y": y} for x, y in (start, end))
        self.act(
            "pointer",
            there,
            {"type": "pointerDown", "button": 0},
            back,
            {"type": "pointerUp", "button": 0},
        )


@pytest.fixture
def firefox(tmp_path, problems):
    if not (FIREFOX or os.environ.get("PROPFAIR_NEED_BROWSER")):
        pytest.skip("Firefox is not installed")
    # Loopback bypasses a proxy. Everything else goes to a closed port on loopback.
    closed, port = free_port(), free_port()
    proxy = {"type": 1, "http": HOST, "ssl": HOST, "http_port": closed, "ssl_port": closed}
    proxy |= {"failover_direct": False, "allow_bypass": False}
    preferences = {f"network.proxy.{name}": value for name, value in proxy.items()}
    preferences |= {"network.dns.disabled": True, "network.connectivity-service.enabled": False}
    lines = (
        f"user_pref({json.dumps(name)}, {json.dumps(value)});\n"
        for name, value in preferences.items()
    )
    (tmp_path / "user.js").write_text("".join(lines))
    command = [
        FIREFOX,
        "--headless",
        "--no-remote",
        "--profile",
        str(tmp_path),
        f"--remote-debugging-port={port}",
    ]
    with serving(command, port, env={"HOME": str(tmp_path)}) as process:
        for _ in range(600):
            if "BiDi listening" in process.log:
                break
            time.sleep(0.1)
        with connect(f"ws://{HOST}:{port}/session", proxy=None, max_size=None) as socket:
            yield Firefox(socket, problems)


def test_the_course_file_steps_and_draws_a_chart(firefox, tmp_path):
    file = tmp_path / "course.html"
    file.write_text(course_page(), "utf-8")
    firefox.open(f"{file.as_uri()}#stop=problem&at=why")
    firefox.expect(".pf-say", "scarce group")
    firefox.press(RIGHT_ARROW)
    firefox.expect("h1", "Stop 2")
    firefox.open(f"{file.as_uri()}#stop=nearly-fair&at=slider")
    firefox.expect(".pf-sawtooth .xtitle", "OPT")


def test_a_lesson_steps_and_the_editor_draws(firefox, server):
    firefox.open(f"{server.url}/draw")
    firefox.expect(".pf-hint", "0 edges")
    firefox.drag((250, 450), (380, 350))
    firefox.expect(".pf-hint", "2 vertices, 1 edge")
    firefox.open(f"{server.url}/peeling?sample=a-dozen-edges&method=keep-peeling&rainbow=0")
    firefox.expect(".pf-counter", "step 1/")
    firefox.press(RIGHT_ARROW)
    firefox.expect(".pf-say", "Round 1, Blue: take a–b")
    firefox.expect(".pf-verdict", "1 edge")
    firefox.expect(".pf-tracks i[data-share='1']")
