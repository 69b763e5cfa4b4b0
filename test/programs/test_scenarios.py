# SPDX-License-Identifier: GPL-2.0-or-later
"""wiretap-network, wiretap-map and wiretap-urban, as their users run them."""

import csv
import subprocess
import unittest

import numpy as np

from programs import BIN_DIR, ProgramTest

NETWORK = ["wiretap-network", "--nodes=9", "--flows=2", "--duration=0.5s"]


class Defaults(ProgramTest):
    def test_no_program_warns(self):
        for command in (
            ["wiretap-first"],
            ["wiretap-custom"],
            ["wiretap-defences"],
            ["wiretap-link"],
            ["wiretap-link", "--eveCsi=Statistical"],
            ["wiretap-urban", "--duration=1s", "--plot=none"],
            NETWORK,
        ):
            run = self.start(*command)
            self.assertEqual(run.returncode, 0, run.stderr)
            self.assertNotIn("warning", run.stderr, command)


class Network(ProgramTest):
    def test_udp_flows_arrive_in_secret_under_each_routing_protocol(self):
        for routing in ("Olsr", "Aodv", "Secure"):
            got = self.summary(*NETWORK, "--duration=2s", "--flowMbps=1", f"--routing={routing}")
            self.assertAlmostEqual(got["secrecy_throughput_bps"], 2e6, delta=0.3e6)
            self.assertEqual(got["leaked_bits"], 0)

    def test_cooperators_jam_without_a_leak_and_their_energy_counts(self):
        options = [*NETWORK, "--routing=Secure", "--antennas=1", "--eveAntennas=1", "--energy"]
        alone = self.summary(*options)
        helped = self.summary(*options, "--cooperators=12", "--csv=run")
        self.assertGreater(helped["mean_secrecy_rate"], alone["mean_secrecy_rate"])
        self.assertGreater(helped["energy_j"], 21 * 0.05 * 0.5)
        self.assertEqual(helped["leaked_bits"], 0)
        total = self.rows("run-total.csv")[0]
        bits = float(total["secret_bits_per_joule"]) * float(total["energy_j"])
        self.assertAlmostEqual(bits, helped["secrecy_throughput_bps"] * 0.5, delta=1)

    def test_tshark_decodes_tcp(self):
        got = self.summary(*NETWORK, "--nodes=2", "--flows=1", "--transport=Tcp", "--pcap=run")
        packets = self.decode("run-0-0.pcap", "tcp.seq", "tcp.len")
        segments = {sequence for sequence, length in packets if length == "1400"}
        self.assertGreaterEqual(len(segments), got["goodput_bps"] * 0.5 / 8 / 1400)
        self.assertGreater(got["goodput_bps"], 20e6)

    def test_friendly_jammers_stop_leaks_to_hidden_eavesdroppers(self):
        hidden = [*NETWORK, "--eveCsi=None", "--redundancyRate=4", "--eavesdroppers=1"]
        bare, jammed = self.summary(*hidden), self.summary(*hidden, "--jammers=1")
        self.assertGreater(jammed["secrecy_throughput_bps"], 2 * bare["secrecy_throughput_bps"])

    def test_the_plot_takes_any_name_as_text(self):
        name = "a \"b\" `touch c` $(touch d) 'e'"
        self.summary(*NETWORK, "--jammers=1", "--jammerRole=Hostile", f"--plot={name}")
        self.assert_picture(name + ".png")
        self.assertEqual({path.stem for path in self.folder.iterdir()}, {name})

    def test_a_network_without_traffic_still_has_a_picture(self):
        self.assertEqual(self.summary(*NETWORK, "--flows=0", "--plot")["updates"], 0)
        self.assert_picture("wiretap-network.png")

    def test_bad_options_get_one_line(self):
        self.assert_refused("wiretap-network", ["--nodes=1"], "--nodes=1 is not a number from 2")
        self.assert_refused("wiretap-network", ["--transport=Quic"], "give one of Udp, Tcp")
        self.assert_refused("wiretap-network", ["--plot=no/such"], "no/such.plt")


@unittest.skipIf(b"__asan_init" in (BIN_DIR / "wiretap-link").read_bytes(), "it would measure ASan")
class Memory(ProgramTest):
    def peak_kilobytes(self, program, *options):
        command = ["time", "-f", "%M", BIN_DIR / program, *options]
        run = subprocess.run(command, cwd=self.folder, capture_output=True)
        self.assertEqual(run.returncode, 0, run.stderr)
        return int(run.stderr.split()[-1])

    def test_a_run_ten_times_as_long_takes_the_same_memory(self):
        leaky = ["--eveCsi=None", "--redundancyRate=6", "--csv=run"]
        link = ["wiretap-link", *leaky, "--record=run"]
        network = ["wiretap-network", "--nodes=4", "--transport=Tcp", "--warmUp=6s", *leaky]
        for command, seconds in ((link, 0.3), (network, 1)):
            short = self.peak_kilobytes(*command, f"--duration={seconds}")
            long = self.peak_kilobytes(*command, f"--duration={10 * seconds}")
            self.assertLess(long, 1.1 * short, command[0])


class Map(ProgramTest):
    def test_single_antennas_in_line_of_sight_follow_the_path_loss(self):
        options = ["--txAntennas=1", "--kFactor=1e12", "--points=4", "--draws=1"]
        rows = list(csv.reader(self.output("wiretap-map", *options).splitlines()))
        x, y, rate = np.array(rows[1:], dtype=float).T
        noise = 1.380649e-23 * 290 * 20e6 * 10**0.7
        snr_at_1m = 0.1 * (299792458 / 5.18e9 / 4 / np.pi) ** 2 / noise
        expected = np.log2((1 + snr_at_1m / 30**3) / (1 + snr_at_1m / np.hypot(x, y) ** 3))
        np.testing.assert_allclose(rate, np.maximum(expected, 0), atol=1e-4)
        self.assertEqual(len(rate), 16)
        self.assert_picture("wiretap-map.png")


class Urban(ProgramTest):
    def test_beside_the_eavesdropper_packets_arrive_but_leak(self):
        got = self.summary("wiretap-urban", "--duration=0.5s")
        self.assertAlmostEqual(got["goodput_bps"], 10e6, delta=0.5e6)
        self.assertGreater(got["secrecy_outage"], 0.5)
        self.assert_picture("wiretap-urban.png")
