"""Groups segments of like length, so that little of a batch is padding."""

from collections.abc import Sequence


def batches(lengths: Sequence[int], pieces: int) -> list[list[int]]:
    """Indices of `lengths`, in groups of about so many pieces with their padding."""
    groups: list[list[int]] = []
    for index in sorted(range(len(lengths)), key=lengths.__getitem__):
        if not groups or (len(groups[-1]) + 1) * lengths[index] > pieces:
            groups.append([])
        groups[-1].append(index)
    return groups
