import os
import shutil
from pathlib import Path

import nbformat
import pytest
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.util import run_sync
from playwright.sync_api import sync_playwright

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        pytest.skip("Chromium is not installed")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        running = playwright.chromium.launch(
            executable_path=program, args=FLAGS, chromium_sandbox=not is_root
        )
        yield running
        running.close()


@pytest.fixture(scope="module")
def visit(browser):
    """Open a page from disk. `faults` gathers console errors, and requests that leave the disk."""
    context = browser.new_context(offline=True)
    page = context.new_page()
    faults = []
    page.on(
        "console",
        lambda message: message.type in ("error", "warning") and faults.append(message.text),
    )
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: (faults.append("a script ran"), dialog.dismiss()))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))

    def open_page(path: Path, fragment="", width=1280):
        faults.clear()
        page.emulate_media(media="screen", color_scheme="light")
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(path.as_uri() + fragment)
        page.evaluate("document.fonts.ready.then(() => true)")
        return page

    open_page.faults = faults
    yield open_page
    context.close()


@pytest.fixture(scope="module")
def execute(tmp_path_factory):
    """Run a notebook in an emptied namespace. One kernel serves all, to import SymPy only once."""
    manager = AsyncKernelManager(kernel_name="python3")

    def run(notebook, folder):
        reset = f"%reset -f\nimport os\nos.chdir({str(folder)!r})\ndel os"
        notebook.cells.insert(0, nbformat.v4.new_code_cell(reset))
        client = NotebookClient(notebook, km=manager, timeout=600)
        try:
            client.execute()
        finally:
            client.kc.stop_channels()
        return [output for cell in notebook.cells for output in cell.get("outputs", [])]

    yield run
    if manager.has_kernel:
        run_sync(manager.shutdown_kernel)(now=True)
