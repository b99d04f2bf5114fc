"""A real JupyterLab, started by `jsp-lesson start`, and a real Chromium to drive it."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import nbformat
from playwright.sync_api import expect

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
PROJECTOR = {"width": 1366, "height": 768}
KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
expect.set_options(timeout=30_000)


def find_browser():
    return os.environ.get("JSP_LESSON_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), None)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Lab:
    def __init__(self, folder, port, token):
        self.folder, self.token, self.url = folder, token, f"http://127.0.0.1:{port}"
        self.outside = []  # requests that pages tried to send elsewhere

    def api(self, path, method="GET"):
        request = urllib.request.Request(f"{self.url}/api/{path}?token={self.token}", method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=20) as reply:
            return json.loads(reply.read() or "null")

    def write(self, *cells):
        """A notebook of these code cells. Returns its path in Lab."""
        name = f"scratch-{secrets.token_hex(4)}.ipynb"
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        notebook = nbformat.v4.new_notebook(
            cells=list(map(nbformat.v4.new_code_cell, cells)), metadata=kernel
        )
        nbformat.write(notebook, self.folder / name)
        return name

    def open(self, browser, path, **options):
        page = browser.new_context(**{"viewport": PROJECTOR, **options}).new_page()
        local = (self.url, "data:", "blob:")
        page.on("request", lambda r: r.url.startswith(local) or self.outside.append(r.url))
        page.goto(f"{self.url}/lab/workspaces/{secrets.token_hex(4)}/tree/{path}?token={self.token}")
        page.wait_for_function(f"{KERNEL}?.status === 'idle'", timeout=90_000)
        page.wait_for_selector("#jupyterlab-splash", state="detached")
        return page

    def close(self, page):
        page.context.close()
        for session in self.api("sessions"):
            self.api(f"sessions/{session['id']}", "DELETE")


def command(page, name, **arguments):
    page.evaluate(
        "async ([name, args]) => { await jupyterapp.commands.execute(name, args); }", [name, arguments]
    )


def run_all(page):
    command(page, "notebook:run-all-cells")


def set_theme(page, theme):
    command(page, "apputils:change-theme", theme=f"JupyterLab {theme}")
    page.wait_for_selector(f"body[data-jp-theme-name='JupyterLab {theme}']")
    page.wait_for_selector("#jupyterlab-splash", state="detached")


def answered(widget, action):
    """Do something to a widget, and wait until the kernel has redrawn it."""
    version = widget.get_attribute("data-version")
    action()
    expect(widget).not_to_have_attribute("data-version", version)


def press(widget, name, exact=True):
    answered(widget, widget.get_by_role("button", name=name, exact=exact).last.click)


@contextmanager
def running_lab(folder, language="en"):
    folder = Path(folder)
    settings = folder / ".jupyter/lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "tracker.jupyterlab-settings").write_text(json.dumps({"windowingMode": "none"}))
    (folder / ".jupyter/jupyter_lab_config.py").write_text("c.LabApp.expose_app_in_browser = True")
    lab = Lab(folder, port := free_port(), secrets.token_hex(16))
    arguments = ["start", str(folder), "--no-browser", "--port", str(port), "--lang", language]
    with open(folder / ".lab.log", "wb") as log:
        environment = {**os.environ, "JUPYTER_TOKEN": lab.token}
        server = subprocess.Popen(
            [sys.executable, "-m", "jsp_lesson", *arguments], env=environment, stdout=log, stderr=log
        )
    try:
        for _ in range(300):
            try:
                lab.api("status")
                break
            except OSError:
                assert server.poll() is None, (folder / ".lab.log").read_text(encoding="utf-8")
                time.sleep(0.2)
        yield lab
    finally:
        server.terminate()
        server.wait(30)


def launch(playwright):
    quiet = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-gpu",
    ]
    return playwright.chromium.launch(executable_path=find_browser(), args=quiet)
