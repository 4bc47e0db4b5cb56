"""Tells which backend ran from the instructions that ran."""

from collections.abc import Iterable

from .program import Instruction
from .shell import require

# An instruction that each backend is the first to use.
MARKS = {"adx": "adox", "avx2": "vpmuludq", "ifma": "vpmadd52", "neon": "umlal"}


def confirm(backend: str, ran: Iterable[Instruction]) -> str:
    """Fails unless the best of the instructions that ran is the mark of `backend`."""
    mnemonics = {instruction.mnemonic for instruction in ran}
    require(mnemonics, f"no instruction was seen on {backend}")
    best = "portable"
    for name, mark in MARKS.items():
        if any(mnemonic.startswith(mark) for mnemonic in mnemonics):
            best = name
    require(best == backend, f"{backend} was selected, but {best} code ran")
    return f"{backend} ran {MARKS.get(backend, 'no tuned instruction')}"
