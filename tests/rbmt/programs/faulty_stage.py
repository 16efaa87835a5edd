"""A null-flushing stage that copies its input, but misbehaves on certain made-up words."""

import os
import sys
import time

pending = b""
while received := os.read(0, 65536):
    *frames, pending = (pending + received).split(b"\0")
    for frame in frames:
        if b"Zcrash" in frame:
            os.write(1, frame[: len(frame) // 2])
            sys.exit("out of cheese")
        if b"Zhang" in frame:
            time.sleep(600)
        while b"Zspin" in frame:
            pass
        if b"Zempty" in frame:
            frame = b""
        if b"Zsplit" in frame:
            frame = b"\0" + frame
        sys.stdout.buffer.write(frame + b"\0")
        sys.stdout.buffer.flush()
