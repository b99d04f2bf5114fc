"""Set up the course in .venv, once, and then run it. This needs nothing but Python 3.11 or newer.

    python run.py [--lang vi|en] [...]   open lesson 00 (takes the arguments of `jsp-lesson start`)
    python run.py test [...]             run the tests (takes pytest's arguments)
    python run.py build [NUMBER ...]     build notebooks/vi and notebooks/en from notebooks/source
    python run.py bench [...]            run the benchmarks
    python run.py --reinstall [...]      make .venv anew first

The syntax here is that of Python 3.6, so that an older Python gets as far as saying what to do. For the same
reason the messages are here, in both languages, and not in the package's catalogues.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
COMMANDS = {
    "test": ["-m", "pytest", "-n", "2"],
    "build": ["-m", "jsp_lesson.course.build"],
    "bench": ["tests/benchmarks/main.py"],
}

TOO_OLD = """This course needs Python 3.11 or newer, and this is {0}. Install a newer one from
https://www.python.org/downloads/ and run this again with it (on Windows: py -3 run.py).
Khóa học cần Python 3.11 trở lên, còn đây là bản {0}. Hãy cài bản mới hơn từ
https://www.python.org/downloads/ rồi chạy lại bằng bản đó (trên Windows: py -3 run.py)."""
INSTALLING = """Setting up. This needs the network, once, and takes a few minutes.
Đang cài đặt. Chỉ lần này mới cần mạng, và sẽ mất vài phút."""
FAILED = """The set-up did not finish; the lines above say why. Your lessons are untouched.
  - Check the network, and run the same command again: it goes on from where it stopped.
  - If it fails again, run: python run.py --reinstall
  - On Debian or Ubuntu, first: sudo apt install python3-venv
  - On Windows, keep this folder's path short, such as C:\\jsp.
  - If a package has no build for a very new Python, use Python 3.11 to 3.13.
Cài đặt chưa xong; các dòng phía trên cho biết lý do. Bài học của bạn vẫn nguyên vẹn.
  - Kiểm tra mạng rồi chạy lại đúng lệnh vừa rồi: việc cài đặt sẽ tiếp tục từ chỗ dừng.
  - Nếu vẫn lỗi, hãy chạy: python run.py --reinstall
  - Trên Debian hoặc Ubuntu, trước hết chạy: sudo apt install python3-venv
  - Trên Windows, hãy để thư mục này ở đường dẫn ngắn, ví dụ C:\\jsp.
  - Nếu có gói chưa hỗ trợ bản Python quá mới, hãy dùng Python 3.11 đến 3.13."""


def say(message: str) -> None:
    encoding = sys.stderr.encoding or "ascii"
    print(message.encode(encoding, "replace").decode(encoding), file=sys.stderr, flush=True)


def can_import(modules: str) -> bool:
    command = [str(PYTHON), "-I", "-c", "import " + modules]
    try:
        return subprocess.call(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) == 0
    except OSError:
        return False


def install(requirements: str, modules: str) -> None:
    """Install one file of requirements, unless it is installed already and `modules` still import."""
    wanted = str(ROOT).encode() + b"".join(
        (ROOT / name).read_bytes() for name in (requirements, "pyproject.toml")
    )
    stamp, version = VENV / (requirements.replace("/", "-") + ".sha256"), hashlib.sha256(wanted).hexdigest()
    if stamp.exists() and stamp.read_text() == version and can_import(modules):
        return
    say(INSTALLING)
    if not can_import("pip"):
        venv.create(VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check"]
    subprocess.check_call([*pip, "-r", requirements, "-e", "."], cwd=str(ROOT))
    subprocess.check_call([str(PYTHON), "-I", "-c", "import " + modules])
    subprocess.check_call([str(PYTHON), "-I", "-m", "jsp_lesson.search"])  # Compile now, not in a lecture.
    stamp.write_text(version)


def main(arguments: "list[str]") -> int:
    if tuple(sys.version_info) < (3, 11):
        say(TOO_OLD.format(sys.version.split()[0]))
        return 1
    if arguments in (["-h"], ["--help"]):
        print(__doc__.rsplit("\n\n", 1)[0])
        return 0
    reinstall = "--reinstall" in arguments
    arguments = [argument for argument in arguments if argument != "--reinstall"]
    name = arguments[0] if arguments and arguments[0] in COMMANDS else None
    try:
        if reinstall:
            venv.create(VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
        install("requirements.txt", "jsp_lesson, jupyterlab, ipykernel, anywidget, matplotlib, openpyxl")
        if name in ("test", "bench"):
            install("tests/requirements.txt", "hypothesis, playwright, xdist")
    except (OSError, subprocess.CalledProcessError, SystemExit, KeyboardInterrupt) as error:
        say(f"{error}\n{FAILED}")
        return 1
    command = COMMANDS[name] + arguments[1:] if name else ["-m", "jsp_lesson", "start", *arguments]
    child = subprocess.Popen([str(PYTHON), *command], cwd=str(ROOT))
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:  # The child got it too, and decides what to do.
            pass


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
