"""What training used, what it set aside, and what it expects of the model."""

from dataclasses import dataclass


@dataclass(frozen=True)
class HeldOut:
    """WER and BLEU on held-out examples, before and after editing, and segment counts."""

    raw_wer: float
    wer: float
    raw_bleu: float
    bleu: float
    better: int
    worse: int


@dataclass(frozen=True)
class Summary:
    """`idle_reason` says why the model leaves all text alone; it is empty if the model edits."""

    used: int
    set_aside: dict[str, int]
    held_out: HeldOut | None = None
    idle_reason: str = ""

    def describe(self) -> str:
        lines = [f"Trained on {self.used:,} example{'s' * (self.used != 1)}."]
        if self.set_aside:
            counts = ", ".join(f"{reason}: {count:,}" for reason, count in self.set_aside.items())
            lines.append(f"Set aside {sum(self.set_aside.values()):,} ({counts}).")
        if self.idle_reason:
            lines.append(f"The model leaves text alone: {self.idle_reason}.")
        elif held_out := self.held_out:
            lines.append(
                f"Held out: WER {held_out.raw_wer:.2f} to {held_out.wer:.2f}, "
                f"BLEU {held_out.raw_bleu:.2f} to {held_out.bleu:.2f}; "
                f"{held_out.better:,} segments better, {held_out.worse:,} worse."
            )
        return "\n".join(lines)
