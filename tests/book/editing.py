"""Using a page's editor as a reader does."""

from playwright.sync_api import expect

PATIENCE = 300_000  # milliseconds; it only ends a test that hangs


class Editor:
    def __init__(self, page, name):
        self.page, self.root = page, page.locator(f"#{name}")
        self.output = self.root.locator(".live-output").first

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()

    def open(self):
        self.root.locator(".live-code").click()
        expect(self.root.locator(".cm-content")).to_be_focused()

    def write(self, code):
        self.open()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(code)

    def code(self):
        lines = self.root.locator(".cm-line")
        expect(lines.first).to_be_attached()
        return "\n".join(lines.all_text_contents())

    def wait(self):
        expect(self.root.locator(".live-run")).to_have_text("Run", timeout=PATIENCE)
        return self.output.inner_text()

    def run(self, code=None):
        """Returns the text of the output."""
        if code is not None:
            self.write(code)
        self.press("Run")
        return self.wait()
