"""`jsp-lesson start`: copy the lessons to a working folder, and open JupyterLab there."""

import hashlib
import json
import os
import sys
from pathlib import Path
from typing import Any

from ..formats.files import make_folder, write_file
from ..messages import LANGUAGES, text

FIRST_LESSON = "00_start.ipynb"
MANIFEST = ".jsp-lesson.json"  # {path in the folder: SHA-256 of the version that was last handed out}
LOCALES = {"vi": "vi_VN", "en": "en"}


def shipped_lessons() -> Path:
    """The editions: inside the package in a wheel, and beside it in a checkout."""
    packaged = Path(__file__).parent / "notebooks"
    return packaged if packaged.is_dir() else Path(__file__).parents[2] / "notebooks"


def _read_json(path: Path) -> dict[str, Any]:
    try:
        value = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return value if isinstance(value, dict) else {}


def copy_lessons(folder: Path, shipped: Path | None = None) -> list[Path]:
    """Bring the folder up to date. A newer lesson goes beside a copy that was changed; those are returned."""
    shipped = shipped or shipped_lessons()
    handed_out, beside = _read_json(folder / MANIFEST), []
    for language in LANGUAGES:
        make_folder(folder / language)
        for source in sorted(path for path in (shipped / language).iterdir() if path.is_file()):
            name, content = f"{language}/{source.name}", source.read_bytes()
            target, version = folder / name, hashlib.sha256(content).hexdigest()
            present = hashlib.sha256(target.read_bytes()).hexdigest() if target.is_file() else None
            if present != version and present in (None, handed_out.get(name)):
                write_file(target, content, "replace")
            elif version not in (present, handed_out.get(name)):
                beside.append(write_file(target, content, "number"))
            handed_out[name] = version
    write_file(folder / MANIFEST, json.dumps(handed_out, indent=1).encode(), "replace")
    return beside


def start(folder: Path, language: str, browser: bool, port: int | None) -> None:
    folder = folder.expanduser().resolve()
    for path in copy_lessons(folder):
        print(text("course.newer", path=path))
    print(text("course.starting", folder=folder), flush=True)
    # Lab gets settings of its own. So the learner's other Jupyter set-up is neither changed, nor able to
    # turn the token off.
    config = folder / ".jupyter"
    settings: dict[str, dict[str, Any]] = {
        "@jupyterlab/translation-extension/plugin": {"locale": LOCALES[language]},
        "@jupyterlab/apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
        # Closed in mid-lecture, Lab would open as a slide show, with no menus.
        "@deathbeds/jupyterlab-deck/plugin": {"active": False},
    }
    for plugin, values in settings.items():
        path = config / f"lab/user-settings/{plugin}.jupyterlab-settings"
        make_folder(path.parent)
        write_file(path, json.dumps(_read_json(path) | values).encode(), "replace")
    os.environ.update(JUPYTER_CONFIG_DIR=str(config), JUPYTER_PREFER_ENV_PATH="1", JSP_LESSON_LANG=language)
    os.environ["PATH"] = os.pathsep.join([os.path.dirname(sys.executable), os.environ.get("PATH", "")])
    if not os.environ.get("JUPYTER_TOKEN"):
        os.environ.pop("JUPYTER_TOKEN", None)
    arguments = [
        "--ServerApp.ip=127.0.0.1",
        f"--ServerApp.root_dir={folder}",
        f"--LabApp.default_url=/lab/tree/{language}/{FIRST_LESSON}",
        # Nothing here should wait for a poor network.
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    arguments += [] if browser else ["--no-browser"]
    arguments += [] if port is None else [f"--ServerApp.port={port}"]
    arguments += ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    from jupyterlab.labapp import LabApp

    LabApp.launch_instance(arguments)  # type: ignore[no-untyped-call]
