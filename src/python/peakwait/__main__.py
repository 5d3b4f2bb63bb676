"""The `peakwait` command that the wheel carries."""

import os
import signal
import sys

from ._command import executable


def main() -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the command would inherit that.
    os.execv(executable(), ["peakwait", *sys.argv[1:]])


if __name__ == "__main__":
    main()
