"""`python -m jsp_lesson` is `jsp-lesson`, for when the scripts' folder is not on PATH."""

import sys

from .cli import main

sys.exit(main())
