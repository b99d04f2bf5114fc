"""The course as `jsp-lesson start` opens it."""

import urllib.error

import pytest
from lab import COVERED, KERNEL, Lab, running_lab, saving_deck_setting, slides
from playwright.sync_api import expect

from jsp_lesson.course.build import sources


def test_start_opens_lesson_00_behind_a_token_with_vietnamese_menus(browser, tmp_path):
    left_presenting = tmp_path / ".jupyter/lab/user-settings/@deathbeds/jupyterlab-deck"
    left_presenting.mkdir(parents=True)
    (left_presenting / "plugin.jupyterlab-settings").write_text('{"active": true}')
    with running_lab(tmp_path, "vi") as lab, browser.new_context() as context:
        with pytest.raises(urllib.error.HTTPError, match="403"):
            Lab(tmp_path, lab.url.rpartition(":")[2], "wrong").api("contents")
        page = context.new_page()
        page.goto(f"{lab.url}/?token={lab.token}")
        expect(page.get_by_role("heading", name="Bắt đầu từ đây")).to_be_visible(timeout=60_000)
        expect(page.get_by_role("menuitem", name="Tệp")).to_be_visible()
        page.wait_for_function(f"{KERNEL}?.status === 'idle'", timeout=90_000)
        lab.close(page)  # The server can hang if it is stopped while a kernel starts.


def test_an_untrusted_lesson_shows_its_pictures_before_it_is_run(lab, browser):
    page = lab.open(browser, "vi/04_gt.ipynb")
    pictures = page.locator(".jp-OutputArea img[src^='data:image/svg']")
    expect(pictures.nth(7)).to_be_attached()
    assert pictures.evaluate_all("all => all.every(img => img.naturalWidth > 100)")
    lab.close(page)


def test_the_keys_reveal_a_lesson_cell_by_cell_and_escape_ends_the_show(lab, browser):
    page = lab.open(browser, "en/03_active.ipynb")
    page.locator(".jp-NotebookPanel [data-command='deck:toggle']").click()
    cells = page.locator(".jp-Notebook .jp-Cell")
    expect(cells.nth(1)).to_have_css("opacity", "0")  # It waits for a key.
    keys = ["ArrowRight", "PageDown", "Space", "ArrowDown", "ArrowRight", "ArrowLeft", "PageUp", "ArrowUp"]
    for key, index in zip(keys, [1, 2, 3, 4, 5, 4, 3, 2], strict=True):
        page.keyboard.press(key)
        expect(page.locator(".jp-deck-mod-visible").last).to_have_attribute(
            "data-windowed-list-index", str(index)
        )
        expect(cells.nth(index)).to_have_css("opacity", "1")
    page.locator(".jp-Deck-Remote button").last.focus()
    with saving_deck_setting(page):
        page.keyboard.press("Escape")
    expect(page.get_by_role("menuitem", name="Run")).to_be_visible()
    lab.close(page)


# Vietnamese is the longer edition. `python run.py bench slides` goes through both.
@pytest.mark.parametrize("lesson", [source.stem for source in sources()])
def test_each_slide_fits_a_projector_with_its_widgets_live(lab, browser, lesson):
    page = lab.open(browser, f"vi/{lesson}.ipynb")
    controls = page.locator(".jl-row > :is(button, label):visible")
    found = {number: (cut, controls.evaluate_all(COVERED)) for number, cut in slides(page)}
    assert {number: faults for number, faults in found.items() if any(faults)} == {}
    assert page.locator(".jp-OutputArea-output[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    lab.close(page)
