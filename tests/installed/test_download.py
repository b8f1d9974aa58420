"""The download for this machine, run with an empty environment."""
import json
import re
import subprocess
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pexpect


def run(program, *arguments):
    done = subprocess.run([program, *arguments], env={}, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_it_makes_a_report_through_a_link(download, folder):
    (folder / "link").symlink_to(download / "kermack")
    run(folder / "link", "report", download / "examples" / "sars-hong-kong-2003.csv", "--disease", "sars")
    assert "1,467 cases" in (folder / "report.html").read_text(encoding="utf-8")


def test_old_encodings_and_a_batchs_hashes_work_after_pruning(download, folder):
    (folder / "latin.csv").write_bytes("day;région;cas\n1;Île;3\n2;Île;9\n3;Île;4\n".encode("cp1252"))
    assert json.loads(run(download / "kermack", "inspect", "latin.csv", "--json"))["total"] == 16
    run(download / "kermack", "batch", "regions.csv", "--by", "region", "--where", "region=North", "--out", "all")
    assert "North" in (folder / "all" / "summary.csv").read_text(encoding="utf-8")


def test_the_script_beside_it_serves_the_page_with_no_other_runtime(download):
    with subprocess.Popen([download / "open-the-page.sh"], env={"PATH": "/usr/bin"}, stdout=subprocess.PIPE,
                          text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/\S*", server.stdout.readline())[0]
            assert b"Kermack" in build_opener(ProxyHandler({})).open(address, timeout=60).read()
            loaded = re.findall(r"/\S+\.dll$", Path(f"/proc/{server.pid}/maps").read_text(), re.MULTILINE)
            assert {Path(path).parent for path in loaded} == {download.resolve() / "lib"}
        finally:
            server.terminate()


def test_long_work_draws_a_bar_on_a_terminal(download):
    arguments = "simulate sir --population 20000 --set I_init=20 --stochastic --runs 1000000".split()
    with pexpect.spawn(str(download / "kermack"), arguments, env={"TERM": "xterm"}, encoding="utf-8") as terminal:
        terminal.expect(r"\rOutbreaks \[[#-]{20}\] [\d,]+ of 1,000,000, about \d+ (s|min) left", timeout=60)


def test_it_carries_the_licences(download):
    notices = (download / "NOTICES.txt").read_text(encoding="utf-8")
    for name in ["Microsoft.NETCore.App.Runtime", "Microsoft.AspNetCore.App.Runtime", "MathNet.Numerics", "Snappier"]:
        assert name in notices
