"""`python -m dds_kernel` runs the program dds, wherever pip has put it."""

import os
import subprocess
import sys

from ._process import find_program

command = [find_program(), *sys.argv[1:]]
if os.name == "nt":  # which has no exec; Jupyter passes the kernel a handle to inherit
    sys.exit(subprocess.call(command, close_fds=False))
os.execv(command[0], command)
