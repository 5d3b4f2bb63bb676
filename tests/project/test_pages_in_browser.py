"""Opens the pages in Chromium, and fails if any text is cut off on a wide screen, on a phone or in print.

The browser is driven over its DevTools pipe, so there is no port. It opens only our files.
"""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

# The medium, and its width in CSS pixels. That of print is A4 within margins of 2 cm.
VIEWS = [("screen", 1200), ("screen", 320), ("print", 642)]

PAGES = [
    ["verify", "--bids", "12,5,5,3,3"],
    ["verify", "--claim", "cor-a.3"],
    ["verify", "--claim", "opt-cases", "--bids", f"{5 * 10 ** 60 + 1},{2 * 10 ** 60 + 1}x2"],
    ["analyze", "--bids", "12,5,5,3,3", "--supply", "4"],
]

# Text that, once all is unfolded, is hidden or leaves the window or a box around it.
CUT_OFF = """(() => {
  for (const fold of document.querySelectorAll("details")) fold.open = true;
  const cut = [], range = document.createRange();
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let text; text = texts.nextNode();) {
    if (!text.data.trim()) continue;
    range.selectNodeContents(text);
    const {left, right} = range.getBoundingClientRect();
    let fits = text.parentElement.checkVisibility();
    for (let around = text.parentElement; around; around = around.parentElement) {
      const box = around.getBoundingClientRect();
      fits &&= left >= box.left - 1 && right <= box.right + 1;
    }
    if (!fits) cut.push(text.data);
  }
  return cut;
})()"""


class Browser:
    def __init__(self, profile):
        chromium = shutil.which("chromium")
        if not chromium:
            raise FileNotFoundError("chromium is not on the PATH; ./run test installs it")
        flags = ["--headless", "--remote-debugging-pipe", f"--user-data-dir={profile}", "--disable-gpu",
                 "--no-first-run", "--disable-background-networking", "--disable-component-update",
                 "--disable-sync", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")  # It does not start as root otherwise.
        # It reads commands from descriptor 3, and answers on 4.
        with_pipes = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >&2', "sh"]
        self.process = subprocess.Popen([*with_pipes, chromium, *flags],
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.session = {}
        tab = self.ask("Target.createTarget", url="about:blank")
        self.session = self.ask("Target.attachToTarget", flatten=True, **tab)

    def next_answer(self):
        """Events, which have no id, are passed over."""
        while True:
            message = b""
            while (byte := self.process.stdout.read(1)) != b"\0":
                if not byte:
                    raise EOFError("Chromium ended early")
                message += byte
            if "id" in (parsed := json.loads(message)):
                return parsed

    def ask(self, method, **params):
        request = {"id": 1, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        return self.next_answer()["result"]

    def value_of(self, expression):
        return self.ask("Runtime.evaluate", expression=expression, returnByValue=True)["result"].get("value")

    def open(self, page):
        self.ask("Page.navigate", url=page.as_uri())
        while self.value_of("document.readyState == 'complete' && location.href") != page.as_uri():
            pass

    def view(self, medium, width):
        self.ask("Emulation.setEmulatedMedia", media=medium)
        self.ask("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1,
                 mobile=False)

    def close(self):
        self.session = {}
        self.ask("Browser.close")
        self.process.communicate(timeout=60)


class Pages(unittest.TestCase):
    def test_nothing_is_cut_off(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        browser = Browser(folder / "profile")
        self.addCleanup(browser.close)
        for number, arguments in enumerate(PAGES):
            page = folder / f"{number}.html"
            subprocess.run([os.environ["PEAKWAIT"], *arguments, "--html", page], check=True,
                           stdout=subprocess.DEVNULL)
            browser.open(page)
            for medium, width in VIEWS:
                with self.subTest(arguments=arguments, medium=medium, width=width):
                    browser.view(medium, width)
                    self.assertEqual(browser.value_of(CUT_OFF), [])


if __name__ == "__main__":
    unittest.main()
