"""The process in which the `thinkpack` command runs a model. It speaks over its standard input and output."""

import json
import os
import sys
import threading
import time

from .host import Host
from .node import Message


def exit_with_parent() -> None:
    """Loading a model can take minutes, in which nothing would notice that the pipe has closed."""
    parent = os.getppid()
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(0)


def receive() -> Message:
    return dict(json.loads(sys.stdin.buffer.readline() or os._exit(0)))


def main() -> None:
    threading.Thread(target=exit_with_parent, daemon=True).start()
    # Whatever a library prints must not be taken for a message.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)

    def exchange(message: Message) -> Message:
        try:
            print(json.dumps(message), file=replies, flush=True)
        except OSError:
            os._exit(0)
        return receive()

    host, message = Host(exchange), receive()
    while True:
        message = exchange(host.answer(message))


if __name__ == "__main__":
    main()
