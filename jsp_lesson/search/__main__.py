"""`python -m jsp_lesson.search` compiles the kernels ahead of their first use."""

from .methods import warm_up

for method in "classic", "improved", "hybrid":
    warm_up(method)
