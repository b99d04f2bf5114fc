"""The words that people write in headers, in English and Vietnamese. They are matched without marks or case."""

import re
import unicodedata
from functools import lru_cache

# For each role, the surer words come first.
_SYNONYMS = {
    "job": "job, cong viec, cv, viec, don hang, san pham, chi tiet, work order, product, part, lenh san xuat, "
    "item, lot, lo, j, order, task",
    "step": "step, buoc, sequence, seq, thu tu, trinh tu, position, operation order, operation sequence, "
    "step order, thu tu cong doan, thu tu thao tac, operation, op, thao tac, cong doan, nguyen cong, stage, "
    "k, task, order",
    "machine": "machine, may, may moc, thiet bi, may gia cong, may thuc hien, may xu ly, resource, work center, "
    "work centre, workcenter, workstation, station, tram, equipment, subdivision, department, bo phan, "
    "phan xuong, mach, mc, m",
    "time": "processing time, duration, thoi gian xu ly, thoi gian gia cong, thoi gian thuc hien, thoi luong, "
    "process time, proc time, operation time, run time, runtime, processing, processing duration, dur, "
    "thoi gian lam, time, thoi gian, tg, pt, p, hour, minute, gio, phut, so gio, so phut, length",
    "start": "start, start time, bat dau, thoi gian bat dau, thoi diem bat dau, begin, s",
}
SYNONYMS = {role: [word.replace(" ", "") for word in words.split(", ")] for role, words in _SYNONYMS.items()}
_UNITS = r"h|hrs?|hours?|mins?|minutes?|s|secs?|seconds?|ms|days?|gio|phut|giay|ngay"
NUMBERED_MACHINE = re.compile(r"(?:m|mc|mach|machine|máy|may)?[ _#-]?(\d{1,9})(?:[.,]0+)?", re.I | re.A)
NUMBERED_STEP = re.compile(r"(?:o|op|operation|step|task|buoc|thao tac|cong doan|cd) ?\d+")


@lru_cache(4096)
def fold(words: str) -> str:
    """ "ProcessingTime" becomes "processing time", and "Thời_gian" becomes "thoi gian"."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", words[:200]) if not unicodedata.combining(c))
    plain = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain).lower().replace("đ", "d")
    return " ".join(re.findall(r"[a-z0-9]+", plain))


def unit_of(header: str) -> str:
    """The unit in "Time (hours)", "duration_min" or "Số giờ", as the user wrote it."""
    if bracketed := re.search(r"[(\[]([^)\]]{1,20})[)\]]", header[:200]):
        return bracketed[1].strip()
    last = re.split(r"[\s_,]+", header)[-1]
    return last if is_unit(last) else ""


def is_unit(word: str) -> bool:
    return bool(re.fullmatch(_UNITS, fold(word)))


@lru_cache(4096)
def sureness(header: str, role: str) -> int | None:
    """How surely a header names a role: 0 is the surest, and None is not at all."""
    folded = fold(re.sub(r"[(\[].*", "", header[:200]))
    whole = folded.replace(" ", "")
    bare = (
        re.sub(r"^(ma so|so hieu|ma|ten|so) ", "", folded)
        if role != "time"
        else re.sub(rf" (in )?({_UNITS})$", "", folded)
    )
    bare = bare.replace(" ", "")
    for form in whole, bare, re.sub(r"(id|no|nr|num|number|name|code|index|s)$", "", bare):
        if form in SYNONYMS[role]:
            return 2 * SYNONYMS[role].index(form) + (form != whole and not re.search("^ten|name$", whole))
    return None


def matrix_role(label: str) -> str:
    """What a short label above a matrix says that it holds: "machine", "time" or ""."""
    folded = fold(label)
    if len(folded.split()) > 9:
        return ""
    times = re.search(
        r"\b(times?|durations?|processing|thoi gian|thoi luong)\b|^(ma tran |matrix )?p( ik)?$", folded
    )
    machines = re.search(
        r"\b(machines?|may|routes?|routing|sequence|tuan tu|thu tu)\b|^(ma tran |matrix )?t( ik)?$", folded
    )
    return "time" if times else "machine" if machines else ""


def is_total(cell: str) -> bool:
    return fold(cell) in ("total", "sum", "grand total", "tong", "tong cong", "cong", "makespan")
