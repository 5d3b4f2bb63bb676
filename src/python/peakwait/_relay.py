"""The program that the command starts. It hands its two pipes to the process that holds the function."""

import os
import socket
import sys

if __name__ == "__main__":
    until_done, done = os.pipe()
    socket.send_fds(socket.socket(fileno=int(sys.argv[1])), [b"."], [0, 1, done])
    for descriptor in (0, 1, done):
        os.close(descriptor)
    os.read(until_done, 1)
