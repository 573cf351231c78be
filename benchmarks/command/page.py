#!/usr/bin/env python3
"""Times a published page on the 200 MB workloads of peers.py, from Download to the file. Prints a Markdown table.

usage: page.py WWWROOT [WORKLOAD ...]
"""

import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from peers import WORKLOADS, install_packages, write_input
from timing import SCRATCH, print_heading, print_row


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


def main(site: str, names: list[str]) -> None:
    install_packages()
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=site))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    print_heading("Workload", "Speed", "Longest pause")
    for name in names:
        source = SCRATCH / f"in.{WORKLOADS[name].ending}"
        write_input(WORKLOADS[name], source)
        timing = subprocess.check_output(["node", str(SCRATCH / "page.js"), f"http://127.0.0.1:{server.server_port}/", str(source)])
        seconds, pause = map(float, timing.split())
        print_row(name, f"{source.stat().st_size / 1e6 / seconds:.0f} MB/s", f"{pause:.0f} ms")
        source.unlink()


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:] or ["flat", "nested", "back"])
