# SPDX-License-Identifier: GPL-2.0-only

# Each entry is (command, whether to run it, whether to run it under valgrind), for test.py. The
# stand-alone build gives the same commands to ctest. test.py reads the list as text, so keep it
# literal.
cpp_examples = [
    ("indoor-corridor --step=20 --reflections=2", "True", "True"),
    ("indoor-fading-statistics --links=1 --officeSenders=0", "True", "True"),
    ("indoor-space-diversity --links=1 --model=2d-floor", "True", "True"),
]

python_examples = []
