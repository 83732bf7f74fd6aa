# SPDX-License-Identifier: GPL-2.0-only

# Each entry is (command, whether to run it, whether to run it under valgrind), for test.py. The
# stand-alone build gives the same commands to ctest. test.py reads the list as text, so keep it
# literal.
cpp_examples = [
    ("indoor-buildings --duration=2", "True", "False"),
    ("indoor-corridor-walk --duration=0.3 --load=2 --schemes=mrc", "True", "False"),
    ("indoor-crowd --duration=0.3 --people=5", "True", "False"),
    ("indoor-csi --duration=0.2", "True", "False"),
    ("indoor-diversity-wlan --aps=1 --stations=1 --runs=2 --duration=0.1", "True", "False"),
    ("indoor-doppler --duration=0.1 --impaired=1", "True", "False"),
    ("indoor-link", "True", "True"),
    ("indoor-mimo --duration=0.01", "True", "False"),
    ("indoor-overlapping-wlans --aps=2 --stations=2 --runs=1 --r=0.4", "True", "False"),
    ("indoor-phased-array", "True", "True"),
    ("indoor-tutorial --packets=20", "True", "True"),
    ("indoor-wifi-demo --aps=1 --stations=1 --runs=1 --duration=0.01 --width=20", "True", "False"),
    ("indoor-corridor --step=20 --reflections=2", "True", "True"),
    ("indoor-fading-statistics --links=1 --officeSenders=0", "True", "True"),
    ("indoor-space-diversity --links=1 --model=2d-floor", "True", "True"),
    ("indoor-link-level --study=all --mcs=7 --links=1 --batches=2", "True", "False"),
]

python_examples = []
