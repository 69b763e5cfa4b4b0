# SPDX-License-Identifier: GPL-2.0-or-later
"""wiretap-first and wiretap-link, as their users run them."""

import os
import re

import numpy as np

from programs import ProgramTest

LINK = "wiretap-link"
SINGLE = ["--ideal", "--txAntennas=1", "--rxAntennas=1", "--eveAntennas=1", "--bobSnrDb=10"]
SINGLE += ["--eveSnrDb=0", "--ns3::wiretap::WiretapChannel::BandwidthHz=1e6"]


def information(gain, channel, covariance):
    received = gain * channel @ covariance @ channel.conj().T
    return np.linalg.slogdet(np.eye(len(channel)) + received)[1] / np.log(2)


class Results(ProgramTest):
    def test_the_scripts_to_copy_deliver_their_packets_in_secret(self):
        for script in ("wiretap-first", "wiretap-custom"):
            got = self.summary(script)
            secret = got["secrecy_throughput_bps"]
            self.assertEqual(secret, got["delivered_packets"] * 1472 * 8)
            self.assertGreater(secret, 0.65 * 20e6 * got["mean_secrecy_rate"])

    def test_a_hidden_eve_has_the_outage_of_the_formula(self):
        got = self.summary(LINK, *SINGLE, "--eveCsi=None", "--secrecyRate=1", "--duration=10s")
        for name, share, trials in (
            ("sending_share", np.exp(-0.1), got["updates"]),
            ("nonzero_secrecy", 10 / 11, got["updates"]),
            ("secrecy_outage", 1 / 6, got["confidential_frames"]),
        ):
            error = np.sqrt(share * (1 - share) / trials)
            self.assertAlmostEqual(got[name], share, delta=4 * error)

    def test_the_target_outage_is_met(self):
        options = ["--eveCsi=Statistical", "--targetOutage=0.3", "--eavesdroppers=2", "--colluding"]
        got = self.summary(LINK, *SINGLE, *options, "--duration=5s")
        error = np.sqrt(0.3 * 0.7 / got["confidential_frames"])
        self.assertAlmostEqual(got["secrecy_outage"], 0.3, delta=4 * error)

    def test_a_finite_length_code_meets_its_targets(self):
        options = ["--code=FiniteLength", "--errorProbability=0.2", "--leakProbability=0.1"]
        got = self.summary(LINK, *SINGLE, *options, "--duration=5s")
        for name, share in (("connection_outage", 0.2), ("secrecy_outage", 0.1)):
            error = np.sqrt(share * (1 - share) / got["confidential_frames"])
            self.assertAlmostEqual(got[name], share, delta=4 * error)

    def test_an_alphabet_and_a_fixed_codeword_rate_cap_the_throughput(self):
        quiet = [*SINGLE, "--bobSnrDb=60", "--eveSnrDb=-60", "--duration=0.2s"]
        for option, rate in (("--modulation=Qpsk", 2e6), ("--codewordRate=3", 3e6)):
            got = self.summary(LINK, *quiet, option)
            self.assertAlmostEqual(got["secret_frame_throughput_bps"], rate, delta=rate / 50)

    def test_an_eve_who_sends_the_pilots_takes_the_secrecy_away(self):
        link = [*SINGLE, "--txAntennas=16", "--eveSnrDb=10", "--eveCsi=None", "--pilots=4"]
        link += ["--redundancyRate=1", "--duration=0.2s"]
        self.assertEqual(self.summary(LINK, *link)["nonzero_secrecy"], 1)
        self.assertLess(self.summary(LINK, *link, "--pilotAttackDb=20")["nonzero_secrecy"], 0.02)

    def test_replayed_files_set_the_sizes_and_are_not_normalised(self):
        np.save(self.folder / "bob one.npy", np.array([[[3, 0, 0]], [[0, 0, 1]]]))
        (self.folder / "eve.txt").write_text("0 1 0\n0 2 0\n")
        options = ["--bobTrace=bob one.npy", "--eveTrace=eve.txt", "--bobSnrDb=10", "--ideal"]
        got = self.summary(LINK, *options, "--duration=10ms")
        self.assertAlmostEqual(got["mean_secrecy_rate"], np.log2(91 * 11) / 2, places=4)

    def test_options_reach_the_models_that_other_options_choose(self):
        frozen = ["--dopplerHz=0", "--duration=5ms", "--precoder=ArtificialNoise"]
        self.summary(LINK, *frozen, "--csv=a", "--fading=Rician", "--kFactor=0")
        self.summary(LINK, *frozen, "--csv=b")
        rows = self.rows("a-updates.csv") + self.rows("b-updates.csv")
        rates = {row["bob_rate_bps_hz"] for row in rows}
        self.assertEqual(len(rates), 1, "a frozen channel, the same with and without K = 0")

    def test_every_default_can_be_passed_back(self):
        for program in (LINK, "wiretap-network"):
            usage = self.output(program, "--PrintHelp")
            defaults = re.findall(r"--(\w+): .*\[(.*)\]$", usage, re.M)
            self.assertGreater(len(defaults), 20)
            given = [f"--{k}={v}.0" if v.isdigit() else f"--{k}={v}" for k, v in defaults]
            self.assertEqual(
                self.output(program, *given, "--duration=10ms"),
                self.output(program, "--duration=10ms"),
            )


class Files(ProgramTest):
    def test_the_same_run_writes_the_same_traces_and_another_does_not(self):
        for prefix, run in (("a", 1), ("b", 1), ("c", 2)):
            self.summary(LINK, "--duration=0.1s", f"--csv={prefix}", f"--RngRun={run}")
        for kind in ("updates", "events", "samples", "total"):
            a, b, c = ((self.folder / f"{prefix}-{kind}.csv").read_text() for prefix in "abc")
            self.assertEqual(a, b)
            self.assertNotEqual(a, c)

    def test_the_traces_add_up_to_the_summary(self):
        options = ["--eveCsi=None", "--redundancyRate=1", "--duration=0.45s", "--csv=run"]
        got = self.summary(LINK, *SINGLE, *options)
        rates = [float(row["secrecy_rate_bps_hz"]) for row in self.rows("run-updates.csv")]
        self.assertAlmostEqual(np.mean(rates), got["mean_secrecy_rate"], places=4)
        events = self.rows("run-events.csv")
        leaked = sum(float(row["leaked_bits"]) for row in events if row["event"] == "leaked")
        self.assertAlmostEqual(leaked, got["leaked_bits"], delta=1)
        samples = [row for row in self.rows("run-samples.csv") if row["scope"] == "flow"]
        spans = [float(row["end_s"]) - float(row["start_s"]) for row in samples]
        bits = np.dot(spans, [float(row["goodput_bps"]) for row in samples])
        self.assertAlmostEqual(bits, got["delivered_packets"] * 1452 * 8, delta=0.01)
        names = [row["name"] for row in self.rows("run-total.csv")]
        self.assertEqual(names, ["all", "0>1", "2", "UDP 10.1.1.1:49153>10.1.1.2:9"])

    def test_a_recording_explains_the_rates_and_replays_to_the_same(self):
        common = ["--subbands=3", "--duration=20ms", "--precoder=ArtificialNoise", "--eveSnrDb=25"]
        self.summary(LINK, *common, "--eavesdroppers=2", "--rxAntennas=2", "--record=r", "--csv=a")
        replay = ["--bobTrace=r.bob.npy", "--eveTrace=r.eve.npy,r.eve2.npy", "--RngRun=5"]
        self.summary(LINK, *common, *replay, "--csv=b")
        self.assertEqual(self.rows("a-updates.csv"), self.rows("b-updates.csv"))

        names = ("bob", "eve", "eve2", "gains", "covariance", "noise")
        *channels, gains, signal, noise = (np.load(self.folder / f"r.{name}.npy") for name in names)
        rates = np.zeros((60, 3))
        for k, i in np.ndindex(rates.shape):
            link = gains[k, 0, i].real, channels[i][k]
            rates[k, i] = information(*link, signal[k] + noise[k]) - information(*link, noise[k])
        rates = rates.reshape(20, 3, 3).mean(axis=1)
        traced = [float(row["secrecy_rate_bps_hz"]) for row in self.rows("a-updates.csv")]
        np.testing.assert_allclose(rates[:, 0] - rates[:, 1:].max(axis=1), traced, rtol=1e-8)

    def test_tshark_and_the_ascii_trace_show_the_datagrams(self):
        got = self.summary(LINK, "--duration=3ms", "--pcap=run", "--ascii=run")
        count = int(got["delivered_packets"])
        decoded = self.decode("run-1-0.pcap", "udp.dstport", "udp.length")
        self.assertEqual(decoded, [("9", "1460")] * count)
        received = (self.folder / "run-1-0.tr").read_text().splitlines()
        self.assertEqual(sum(line[0] == "r" and "UdpHeader" in line for line in received), count)
        sent = [line[0] for line in (self.folder / "run-0-0.tr").read_text().splitlines()]
        self.assertEqual(sent.count("-"), count)

    def test_the_log_components_speak(self):
        names = ["WiretapChannel", "WiretapPrecoder", "WiretapPlanner", "WiretapPhy", "WiretapMac"]
        environment = {**os.environ, "NS_LOG": ":".join(f"{n}=all|prefix_func" for n in names)}
        run = self.start(LINK, "--duration=20ms", "--bobFeedbackDelay=1ms", env=environment)
        self.assertEqual(set(re.findall(r"^(\w+):", run.stderr, re.M)), set(names))


class Refusals(ProgramTest):
    def test_bad_options_get_one_line(self):
        np.save(self.folder / "wide.npy", np.ones((2, 3)))
        np.save(self.folder / "narrow.npy", np.ones((2, 2)))
        np.save(self.folder / "nan.npy", np.full((2, 2), np.nan))
        for options, message in (
            (["--txAntennas=257"], "--txAntennas=257 is not a number from 1 to 256"),
            (["--txAntennas=-1"], "--txAntennas=-1 is not a number"),
            (["--rxAntennas=4x"], "--rxAntennas=4x is not a number"),
            (["--rxAntennas=2.5"], "has a fraction"),
            (["--subbands=1025"], "from 1 to 1024"),
            (["--bobSnrDb=nan"], "--bobSnrDb=nan is not a number"),
            (["--duration=soon"], "--duration=soon is not a time"),
            (["--duration=-1s"], "--duration=-1s is not a time"),
            (["--updatePeriod=50us"], "leaves no time for data"),
            (["--precoder=Bfgs"], "--precoder=Bfgs is unknown; give one of Aowf"),
            (["--precoder=PublishedRotationBfgs"], "complex"),
            (["--ideal=maybe"], "give true or false"),
            (["--antennas=4"], "--antennas=4 is an unknown option"),
            (["4"], "'4' is not an option"),
            (["--RngRun=x"], "--RngRun=x is not a number"),
            (["--ns3::wiretap::Planner::TargetOutage=2"], "a value that it does not take"),
            (["--ns3::wiretap::WiretapChannel::Subbands=2000"], "Subbands is 2000"),
            (["--ns3::wiretap::Radio::Antennas=2"], "is overridden by --txAntennas"),
            (["--subbands=2", "--ns3::wiretap::WiretapChannel::Subbands=3"], "by --subbands"),
            (["--eveCsi=None"], "give --secrecyRate or --redundancyRate"),
            (["--targetOutage=0.2"], "has no effect without --eveCsi=Statistical"),
            (["--bobTrace=missing.npy"], "missing.npy"),
            (["--bobTrace=nan.npy"], "nan.npy"),
            (["--bobTrace=wide.npy", "--eveTrace=narrow.npy"], "narrow.npy has 2 columns"),
            (["--bobTrace=wide.npy", "--txAntennas=8"], "does not match the 3 of wide.npy"),
            (["--csv=no/such"], "no/such-updates.csv"),
        ):
            self.assert_refused(LINK, options, message)

    def test_a_failed_run_leaves_earlier_files_whole(self):
        (self.folder / "run-updates.csv").write_text("earlier")
        self.assert_refused(LINK, ["--csv=run", "--record=no/such"], "no/such.bob.npy")
        self.assertEqual(os.listdir(self.folder), ["run-updates.csv"])
        self.assertEqual((self.folder / "run-updates.csv").read_text(), "earlier")

    def test_a_full_disk_is_reported(self):
        for option, name in (
            ("--csv=a", "a-samples.csv"),
            ("--record=b", "b.covariance.npy"),
            ("--pcap=c", "c-1-0.pcap"),
            ("--ascii=d", "d-1-0.tr"),
        ):
            (self.folder / name).symlink_to("/dev/full")
            self.assert_refused(LINK, ["--duration=10ms", option], name)
        with open("/dev/full", "w") as full:
            run = self.start(LINK, "--duration=1ms", stdout=full)
        self.assertEqual(run.returncode, 1)
        self.assertIn("cannot write standard output", run.stderr)
