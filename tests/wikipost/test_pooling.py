"""Requests that share a call each get their own results, and only their own errors."""

import time
from concurrent.futures import ThreadPoolExecutor

from wikipost.pooling import Pool


def test_each_gets_its_own_results_or_its_own_error():
    sizes = []

    def invert(numbers):
        sizes.append(len(numbers))
        time.sleep(0.002)
        return [1 / number for number in numbers]

    pool = Pool(invert)
    asked = [list(range(start, start + 1 + start % 3)) for start in range(-200, 200)]
    with ThreadPoolExecutor(40) as threads:
        replies = [threads.submit(pool, numbers) for numbers in asked]
    for numbers, reply in zip(asked, replies, strict=True):
        if 0 in numbers:
            assert isinstance(reply.exception(), ZeroDivisionError)
        else:
            assert reply.result() == [1 / number for number in numbers]
    assert max(sizes) > 3
    assert pool([]) == []
