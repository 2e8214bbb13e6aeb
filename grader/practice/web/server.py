"""Serving the site with waitress."""

import gc
import logging
import os
import select
import socket
import sys
from collections.abc import Callable

from flask import Flask
from waitress.server import create_server

from grader.errors import InputError
from grader.practice.web.app import LARGEST_REQUEST
from grader.practice.web.sheets import MOST_AT_ONCE

_THREADS = MOST_AT_ONCE + 2
_MOST_CONNECTIONS = 2000 if hasattr(select, "poll") else 480
"""A browser holds up to six. Without `poll`, as on Windows, 512 sockets at most can be watched."""
_OTHER_FILES = 64
_IDLE_SECONDS = 15
_LARGEST_HEADERS = 32 * 1024


def serve(app: Flask, host: str, port: int, announce: Callable[[str], None]) -> None:
    """Run until interrupted. `announce` gets the address once connections are being taken."""
    with _listen(host, port) as listener:
        # A short queue is normal when a class answers at once, and waitress would log each time.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        server = create_server(
            app,
            sockets=[listener],
            threads=_THREADS,
            connection_limit=_connection_limit(),
            asyncore_use_poll=True,
            channel_timeout=_IDLE_SECONDS,
            cleanup_interval=_IDLE_SECONDS // 3,
            max_request_header_size=_LARGEST_HEADERS,
            # Above the application's own limit, whose refusal is a proper page.
            max_request_body_size=4 * LARGEST_REQUEST,
            ident="torsion-grader",
        )
        # The bank lives as long as the process, and the collector would stop every request to walk it again and again.
        gc.freeze()
        name = socket.gethostname() if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
        announce(f"http://{name}:{listener.getsockname()[1]}/")
        server.run()


def _connection_limit() -> int:
    """Each connection is an open file, and macOS allows 256 of those until it is asked for more."""
    if sys.platform == "win32":
        return _MOST_CONNECTIONS
    import resource

    wanted, limits = _MOST_CONNECTIONS + _OTHER_FILES, resource.getrlimit(resource.RLIMIT_NOFILE)
    allowed, most = (wanted if limit == resource.RLIM_INFINITY else min(limit, wanted) for limit in limits)
    if allowed < most:
        resource.setrlimit(resource.RLIMIT_NOFILE, (most, limits[1]))
    return most - _OTHER_FILES


def _listen(host: str, port: int) -> socket.socket:
    if not host.strip():
        raise InputError("--host is empty. Give an address of this machine, or 0.0.0.0 for all of them.")
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        raise InputError(
            f"cannot listen on {host}, port {port}: {os.strerror(number) if number > 0 else 'no such host'}. "
            "Choose another --host or --port; --port 0 takes any free one."
        ) from error
