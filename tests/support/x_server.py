"""A private X server, for the scripts of any test folder."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def x_server(options: str = "-screen 0 1280x1024x24") -> Iterator[str]:
    """Gives its DISPLAY."""
    command = f"Xvfb -displayfd 1 -nolisten tcp -noreset {options}".split()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                          text=True) as server:
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            if not number:
                sys.exit("Xvfb did not start")
            yield f":{number}"
        finally:
            server.terminate()
