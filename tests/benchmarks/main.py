"""`python run.py bench [PART ...]`: the figures of docs/benchmarks.md. Run it on an otherwise idle machine."""

import argparse
import os
import platform
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
os.environ["JSP_LESSON_LANG"] = "en"

import in_browser  # noqa: E402
import resources  # noqa: E402
import solvers  # noqa: E402

PARTS = {
    "speed": solvers.speed,
    "improved": solvers.improved,
    "hybrid": solvers.hybrid,
    "unseen": solvers.unseen,
    "growth": resources.growth,
    "reading": resources.reading,
    "lessons": resources.lessons,
    "paint": in_browser.paint,
    "slides": in_browser.all_slides,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all of them by default")
    wanted = parser.parse_args().parts or list(PARTS)
    if unknown := set(wanted) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    )
    for part in wanted:
        print(f"\n## {part}", flush=True)
        PARTS[part]()
