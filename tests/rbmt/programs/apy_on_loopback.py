"""Runs Debian's APy on the socket that is its stdin, since by itself it binds every interface."""

import socket
import sys

from apertium_apy import apy
from tornado.httpserver import HTTPServer

listener = socket.socket(fileno=sys.stdin.fileno())
listener.setblocking(False)
HTTPServer.bind = lambda server, port: server.add_socket(listener)
apy.main()
