# SPDX-License-Identifier: GPL-2.0-or-later
"""The page of EnableReport and --report: its numbers against the CSV files, and in a browser."""

import json
import re

import numpy as np
from browser import open_browser
from programs import ROOT, ProgramTest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

MONITOR = "--ns3::wiretap::SecrecyMonitor::"
NETWORK = """wiretap-network --nodes=9 --flows=4 --flowMbps=0.5 --routing=Secure --linkCost=Outage
    --antennas=2 --eveAntennas=1 --eveCsi=None --redundancyRate=5 --speedMps=20 --jammers=1
    --warmUp=100ms --duration=1s --ns3::wiretap::SecureRoutes::Draws=8 --RngRun=3""".split()
# The page's metrics, in its order, as the CSV files name them.
COLUMNS = """secrecy_throughput_bps goodput_bps unaccounted_bps leaked_bits secrecy_outage
    connection_outage mean_secrecy_rate_bps_hz mean_delay_s secret_frame_throughput_bps
    nonzero_secrecy sending_share delivered_packets confidential_frames energy_j
    secret_bits_per_joule""".split()


def series(data, name):
    return np.array([interval[name] for interval in data["intervals"]])


class PageTest(ProgramTest):
    def read(self, name="run.html"):
        """Returns the data in a page."""
        text = (self.folder / name).read_text("utf-8")
        return json.loads(re.search(r'application/json">(.*?)</script>', text)[1])

    def simulate(self, *options):
        self.output("page-scenario", *options)
        return self.read()

    def samples(self, name, column):
        return np.array([float(row[column]) for row in self.rows(name) if row["scope"] == "total"])


class NumbersTest(PageTest):
    def test_the_page_has_the_numbers_of_the_report_and_changes_none(self):
        plain = self.output(*NETWORK, "--energy")
        self.assertEqual(self.output(*NETWORK, "--energy", "--csv=run", "--report=run.html"), plain)
        data = self.read()
        found = {("total", "all"): data["total"]}
        for scope in "flow", "link", "eavesdropper":
            for key, _, metrics in data[f"{scope}s"]["rows"]:
                found[scope, f"{key[0]}>{key[1]}" if scope == "link" else str(key)] = metrics
        expected = {
            (row["scope"], row["name"]): [float(row[c]) if row[c] else None for c in COLUMNS]
            for row in self.rows("run-total.csv")
        }
        self.assertEqual(found, expected)
        self.assertTrue(0 < data["total"][0] < data["total"][1])

        def check(values, column):
            np.testing.assert_allclose(values, self.samples("run-samples.csv", column), rtol=1e-9)

        check(series(data, "endS"), "end_s")
        check(series(data, "goodputBps"), "goodput_bps")
        check(series(data, "leakedBits"), "leaked_bits")
        check(series(data, "secretBps") + series(data, "doubtedBps"), "secrecy_throughput_bps")
        leaked = {
            (float(row["end_s"]), row["name"])
            for row in self.rows("run-samples.csv")
            if row["scope"] == "link" and float(row["secrecy_outage"] or 0) > 0
        }
        drawn = {
            (interval["endS"], f"{tx}>{rx}")
            for interval in data["intervals"]
            for tx, rx, state, *_ in interval["links"]["rows"]
            if state == 0
        }
        self.assertEqual(drawn, leaked)

    def test_a_late_loss_of_trust_is_never_shown_as_secrecy(self):
        # The relay has all that is sent in the first 0.2 s. A mark at the start tells the truth.
        cases = {
            "in a sample too small to take it back": ["--markTime=0.55s"],
            "hidden by the flow's new bytes": ["--markTime=0.7s", MONITOR + "SampleInterval=0.5s"],
            "after the measured time": ["--markTime=0.8s", MONITOR + "StopTime=0.5s"],
            "in joined intervals": ["--markTime=0.9s", MONITOR + "SampleInterval=1ms"],
            "after the last whole sample": ["--markTime=0.95s"],
        }
        for case, (mark, *options) in cases.items():
            with self.subTest(case):
                truth = self.simulate("--kind=relay", *options)
                late = self.simulate("--kind=relay", mark, *options)
                self.assertEqual(late["total"][0], truth["total"][0])
                secret = series(late, "secretBps")
                self.assertTrue(np.all(secret <= series(truth, "secretBps")), secret)
                self.assertGreater(series(late, "doubtedBps")[0:20].max(), 0)
                self.assertFalse(series(truth, "doubtedBps").any())
                if mark == "--markTime=0.55s":
                    np.testing.assert_array_equal(secret[6:], series(truth, "goodputBps")[6:])
                states = {
                    state
                    for interval in late["intervals"]
                    for *link, state, _, _ in interval["links"]["rows"]
                    if link == [0, 1]
                }
                self.assertTrue(states and states <= {0, 1}, states)  # leaked, or perhaps

    def test_a_long_run_is_joined_into_few_intervals_with_the_same_sums(self):
        data = self.simulate("--kind=relay", MONITOR + "SampleInterval=300us")
        starts, ends = series(data, "startS"), series(data, "endS")
        self.assertTrue(64 <= len(ends) <= 128, len(ends))
        np.testing.assert_array_equal([*starts, 1], [0, *ends])
        times = self.samples("samples.csv", "end_s")
        for name, column in ("goodputBps", "goodput_bps"), ("secretBps", "secrecy_throughput_bps"):
            bits = np.cumsum(self.samples("samples.csv", column) * np.diff([0, *times]))
            found = np.cumsum(series(data, name) * (ends - starts))
            np.testing.assert_allclose(found, np.interp(ends, times, bits), atol=0.01)

    def test_the_settings_are_those_that_the_script_changed(self):
        data = self.simulate("--RngSeed=5", "--RngRun=7")
        version = re.search(r"wiretap VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())
        self.assertEqual((data["seed"], data["run"], data["version"]), ("5", "7", version[1]))
        self.assertRegex(data["ns3Version"], r"^3[.-]\w+")
        changed = {
            f"{row['type'][5:]}::{row['name']}": (value["text"], row["initial"], value["nodes"])
            for row in data["settings"]["attributes"]
            for value in row["values"]
            if value["isChanged"]
        }
        own = {name[9:]: value for name, value in changed.items() if name.startswith("wiretap::")}
        prefix = "ns3::wiretap::"
        self.assertEqual(own, {
            "Eavesdropper::Csi": ("None", "Perfect", "2"),
            "Jammer::StartTime": ("500ms", "0s", "3"),
            "Planner::BobMarginDb": ("2", "0", "1"),
            "RayleighFadingModel::DopplerHz": ("30", "-1", ""),
            "RicianFadingModel::KFactor": ("3", "10", ""),
            "Surface::Rows": ("2", "8", "4"),
            "TxQueue::MaxPackets": ("99", "256", "0–1"),
            "WiretapChannel::FadingModel":
                (prefix + "RicianFadingModel", prefix + "RayleighFadingModel", ""),
            "WiretapMac::Scheduler":
                ("(anonymous namespace)::FirstScheduler", prefix + "RoundRobinScheduler", "0–1"),
            "WiretapPhy::NoiseFigureDb": ("7.0000001", "7", "0–1"),
        })
        self.assertEqual(changed["TcpSocket::SegmentSize"], ("1234", "536", ""))
        self.assertEqual(changed["RangePropagationLossModel::MaxRange"], ("777", "250", ""))
        self.assertIn("[Constant=0]", changed["OnOffApplication::OffTime"][0])
        models = {
            model["kind"]: {value["text"]: value["nodes"] for value in model["values"]}
            for model in data["settings"]["models"]
        }
        self.assertEqual(
            models["Surface controller"], {prefix + "RandomSurfaceController of node 0": "4"}
        )
        self.assertEqual(models["Mobility"], {"ns3::ConstantVelocityMobilityModel": "0–4"})
        self.assertEqual(models["Declared safe"], {"ns3::WifiNetDevice": "0–1"})
        self.assertEqual(models["Fading of single links"], {prefix + "RayleighFadingModel": "0, 2"})

    def test_each_program_that_simulates_writes_its_page(self):
        for program, option in ("link", "2ms"), ("cell", "2ms"), ("urban", "20ms"):
            with self.subTest(program):
                printed = self.summary(f"wiretap-{program}", f"--duration={option}", "--report")
                secret = self.read(f"wiretap-{program}.html")["total"][0]
                self.assertAlmostEqual(secret, printed["secrecy_throughput_bps"], delta=0.5)
        self.output("wiretap-cell", "--duration=1ms", "--report=none")
        self.assertEqual(len(list(self.folder.glob("*.html*"))), 3)
        self.assertFalse((self.folder / "none").exists())

    def test_a_path_that_cannot_be_written_is_refused_before_the_run(self):
        for path in "missing/run.html", ".":
            self.assert_refused("wiretap-link", [f"--report={path}", "--duration=1d"], path)
        self.assert_refused("wiretap-link", ["--report=/dev/full", "--duration=1ms"], "/dev/full")


class BrowserTest(PageTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = open_browser()
        cls.addClassCleanup(cls.browser.quit)

    def open(self):
        self.browser.get("about:blank")
        self.browser.get_log("performance")
        self.browser.get((self.folder / "run.html").as_uri())

    def tearDown(self):
        """Whatever a test did, the page raised no error and asked for nothing but itself."""
        self.assertEqual(self.browser.get_log("browser"), [])
        events = [json.loads(e["message"])["message"] for e in self.browser.get_log("performance")]
        asked = {
            event["params"]["request"]["url"]
            for event in events
            if event["method"] == "Network.requestWillBeSent"
        }
        self.assertEqual(asked - {"data:,"}, {(self.folder / "run.html").as_uri()})

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
        return self.browser.execute_script(script, selector)

    def slide(self, interval):
        self.find("#slider").send_keys(Keys.HOME + Keys.RIGHT * interval)

    def test_the_slider_moves_the_nodes_and_switches_the_jammer(self):
        self.simulate()
        self.open()
        for symbol, node in ("device", 1), ("eavesdropper", 2), ("jammer", 3), ("surface", 4):
            self.assertTrue(self.find(f'#map [data-node="{node}"] .{symbol}').is_displayed())
        self.assertIn("Without a position: 1 node.", self.find("#map-note").text)
        heights = []
        for interval, north, jammer in (1, 2, "switched off"), (7, 8, "jamming"):
            self.slide(interval)
            self.assertIn(f"0.{interval} to 0.{interval + 1} s", self.find("#moment").text)
            self.assertIn(f"at (20, {north}) m", self.texts('[data-node="1"] title')[0])
            self.assertIn(jammer, self.texts('[data-node="3"] title')[0])
            heights.append(self.find('[data-node="1"]').rect["y"])
        self.assertLess(heights[1], heights[0])
        chart = self.find("#chart")
        ActionChains(self.browser).move_to_element_with_offset(chart, 40, 0).click().perform()
        self.assertIn("0.5 to 0.6 s", self.find("#moment").text)
        self.find("#whole").click()
        self.assertIn("0 to 1 s", self.find("#moment").text)

    def test_the_map_shows_which_links_leaked_and_when(self):
        self.simulate("--kind=relay")
        self.open()

        def states():
            links = self.browser.find_elements(By.CSS_SELECTOR, "#map .link")
            return {e.get_attribute("data-link"): e.get_attribute("data-state") for e in links}

        self.assertEqual(states(), {"0>1": "leaked", "1>2": "no leak", "0>2": "no leak"})
        self.slide(1)
        self.assertEqual(states(), {"0>1": "leaked", "1>2": "no leak"})
        self.assertEqual(len(self.texts('[data-node="1"] :is(.untrusted, .halo)')), 2)
        self.slide(5)
        self.assertEqual((states(), self.texts("#map .halo")), ({"0>2": "no leak"}, []))

    def test_the_headline_rounds_against_secrecy_and_tables_sort_by_number(self):
        printed = self.summary(*NETWORK, "--csv=run", "--report=run.html")
        self.open()
        for key, name, sign in ("secret", COLUMNS[0], -1), ("leaked", "leaked_bits", 1):
            number, unit = self.find(f"#total-{key}").text.split()
            shown = float(number) * {"k": 1e3, "M": 1e6}[unit[0]]
            self.assertTrue(0 <= sign * (shown / printed[name] - 1) + 1e-12 < 1e-3, shown)
        self.assertIn("OutageLinkCost", self.find("#attributes").text)
        self.assertIn("ConstantRandomVariable[Constant=20]", self.find("#attributes").text)
        self.assertNotIn("RetryLimit", self.find("#attributes").text)
        self.find("#unchanged").click()
        self.assertIn("RetryLimit", self.find("#attributes").text)

        if self.find("#links .controls button").is_displayed():
            self.find("#links .controls button").click()
        links = [row for row in self.rows("run-total.csv") if row["scope"] == "link"]
        frames = sorted(int(row["confidential_frames"]) for row in links)
        self.assertNotEqual(frames, sorted(frames, key=str))
        for expected in frames[::-1], frames:
            self.find("#links th:last-child button").click()
            cells = self.texts("#links td:last-child")
            self.assertEqual([int(cell.replace(",", "")) for cell in cells], expected)
        self.find("#links th:first-child button").click()
        names = sorted(row["name"].replace(">", " → ") for row in links)
        self.assertEqual(self.texts("#links td:first-child"), names)

    def test_hostile_names_stay_text(self):
        name = "</script><!--<script><img src=x onerror=\"window.hit=1\">'&amp;\\\t\u2028é{{}}$&"
        self.simulate(f"--name={name}")
        self.open()
        self.assertEqual(self.texts("#links td:first-child")[0], f"0 ({name}) → 1")
        self.assertIn(name, self.texts('[data-node="0"] title')[0])
        self.assertIn(name.replace("'", "'\\''"), self.texts("#facts code")[0])
        self.assertEqual((len(self.texts("script")), self.texts("img")), (2, []))
        self.assertIsNone(self.browser.execute_script("return window.hit"))

    def test_a_name_that_is_long_or_not_utf8_leaves_the_page_whole(self):
        self.output("page-scenario", b"--name=\xff\xe2" + "é".encode() * 50_000)
        self.open()
        self.assertRegex(self.texts("#links td:first-child")[0], r"^0 \(\ufffd+é{999}…\) → 1$")

    def test_a_run_without_measured_time_has_its_warning_and_no_chart(self):
        self.simulate(MONITOR + "StartTime=5s")
        self.open()
        self.assertIn("Nothing was measured", self.find("#warnings").text)
        self.assertFalse(self.find("#run").is_displayed())

    def test_a_thousand_moving_nodes_make_a_small_page(self):
        data = self.simulate("--kind=crowd", MONITOR + "SampleInterval=8ms")
        self.assertGreater(len(data["intervals"]), 120)
        self.assertLess((self.folder / "run.html").stat().st_size, 1.5e6)
        self.open()
        self.assertEqual(len(self.texts("#map .node")), 1000)
        self.assertEqual(len(self.texts("#map .halo")), 100)
        self.assertIn("other values, 30.008 to 30.899 nodes 8–899", self.find("#attributes").text)
        self.assertIn("None nodes 900–999", self.find("#attributes").text)
        self.assertLess(len(self.texts("#attributes tr")), 10)
        self.find("#zoom-in").click()
        self.find("#zoom-in").click()
        self.assertLess(len(self.texts("#map .node")), 300)

    def test_of_too_many_links_the_worst_are_kept_and_the_rest_are_counted(self):
        data = self.simulate("--kind=mesh", "--duration=10s")
        leaks = [float(r["leaked_bits"]) for r in self.rows("total.csv") if r["scope"] == "link"]
        self.assertEqual(len(leaks), 50 * 49)
        kept = [metrics[COLUMNS.index("leaked_bits")] for *_, metrics in data["links"]["rows"]]
        self.assertEqual(kept, sorted(leaks, reverse=True)[:2000])
        self.open()
        self.assertIn("2,000 of 2,450", self.find("#links").text)
        self.assertIn("Not drawn: 450 links, of which 450 leaked.", self.find("#map-note").text)
        # A packet every 100 µs, each on a link of its own
        self.slide(1)
        missing = 1000 - len(self.texts("#map .link"))
        self.assertIn(f"Not drawn: {missing} links", self.find("#map-note").text)
