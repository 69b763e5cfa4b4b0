# SPDX-License-Identifier: GPL-2.0-or-later
"""The examples that ns-3's test.py runs: (command, whether to run it, whether under valgrind)."""

cpp_examples = [
    ("wiretap-first", "True", "False"),
    ("wiretap-custom", "True", "False"),
    ("wiretap-defences", "True", "False"),
    ("wiretap-surface --duration=0.02s", "True", "False"),
    ("wiretap-link --duration=0.1s",  "True", "True"),
    ("wiretap-link --eveCsi=Statistical --precoder=ArtificialNoise", "True", "False"),
    ("wiretap-link --code=FiniteLength --pilots=8 --duration=0.1s", "True", "False"),
    ("wiretap-cell --duration=0.1s", "True", "False"),
    ("wiretap-network --nodes=4 --jammers=1 --duration=0.2s --transport=Tcp", "True", "False"),
    ("wiretap-map --points=5 --plot=none", "True", "True"),
    ("wiretap-urban --duration=0.2s --plot=none", "True", "False"),
    ("wiretap-paper --draws=2 --plot=none", "True", "False"),
]
