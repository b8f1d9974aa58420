"""The Windows download under Wine: what differs from Linux in files, consoles and quoting."""
import json
import os
import re
import subprocess
from html import unescape
from urllib.request import ProxyHandler, build_opener

import pexpect
import pytest

pytestmark = pytest.mark.usefixtures("folder")
WINE = os.environ.get("WINE", "wine")


def windows(path):
    return "Z:" + str(path).replace("/", "\\")


@pytest.fixture
def run(download):
    def run(*arguments, **more):
        return subprocess.run([WINE, download / "kermack.exe", *arguments], capture_output=True, timeout=300, **more)
    return run


def succeeded(done):
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode()


def refused(done):
    assert done.returncode == 2, done.stderr.decode()
    return done.stderr.decode()


def test_a_report_quotes_a_command_that_cmd_reads_back(run, folder, download):
    os.mkdir("my files")
    os.rename("sars.csv", "my files/sars.csv")
    succeeded(run("report", r"my files\sars.csv", "--disease", "sars", "--change", "beta*0.9 from 50"))
    page = (folder / "report.html").read_text(encoding="utf-8")
    command = unescape(re.sub("<.*?>", "", re.search("<code>kermack (report .*?)</code>", page)[1]))
    os.remove("report.html")
    (folder / "again.bat").write_text(f'@"{windows(download)}\\kermack.exe" {command}\r\n')
    succeeded(subprocess.run([WINE, "cmd", "/c", "again.bat"], capture_output=True))
    assert (folder / "report.html").read_text(encoding="utf-8") == page


def test_a_file_is_replaced_whole_and_no_draft_is_left(run, folder):
    (folder / "é.csv").write_text("earlier")
    succeeded(run("rt", windows(folder / "sars.csv"), "--disease", "sars", "--out", windows(folder / "é.csv")))
    assert sorted(os.listdir()) == ["regions.csv", "sars.csv", "é.csv"]
    assert (folder / "é.csv").read_bytes() == run("rt", "sars.csv", "--disease", "sars", "--out", "-").stdout


@pytest.mark.parametrize("name", ["SARS.CSV", r"sub\..\sars.csv", "sars.csv.", "hard.csv", "soft.csv"])
def test_the_input_is_known_under_any_name(run, name):
    os.mkdir("sub")
    os.link("sars.csv", "hard.csv")
    os.symlink("sars.csv", "soft.csv")
    assert "would be lost" in refused(run("rt", "sars.csv", "--disease", "sars", "--out", name))


@pytest.mark.parametrize("name, why", [
    (r"absent\x.csv", "folder does not exist"), (r"Q:\x.csv", "folder does not exist"), ("sub", "is a folder"),
    ("kept.csv", "read-only"), ("what?.csv", "does not allow"), ("at 12:30.csv", "does not allow")])
def test_a_path_that_cannot_be_written_is_refused(run, folder, name, why):
    os.mkdir("sub")
    (folder / "kept.csv").write_text("earlier")
    (folder / "kept.csv").chmod(0o444)
    assert why in refused(run("rt", "sars.csv", "--disease", "sars", "--out", name))
    assert (folder / "kept.csv").read_text() == "earlier"


def test_the_null_device_takes_any_result(run):
    succeeded(run("rt", "sars.csv", "--disease", "sars", "--out", "NUL", "--figure", "nul"))
    assert sorted(os.listdir()) == ["regions.csv", "sars.csv"]


def test_a_file_that_another_program_holds_open_can_be_read_but_not_replaced(run, folder):
    (folder / "mine.model").write_text(succeeded(run("models", "sir")))
    earlier = (folder / "mine.model").read_text()
    # The inner shell has the file open for writing from before its first prompt until it ends.
    (folder / "hold.bat").write_text("@cmd.exe 2>>mine.model\r\n")
    with subprocess.Popen([WINE, "cmd", "/c", "hold.bat"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        holder.stdout.read(1)
        assert "no mistakes" in succeeded(run("models", "mine.model"))
        assert "has it open" in refused(run("simulate", "sir", "--out", "mine.model"))
        assert (folder / "mine.model").read_text() == earlier


def test_large_standard_input_is_read(run):
    note = b"x" * 400
    rows = b"".join(b"%d,p%d,1,%s\r\n" % (day, place, note) for day in range(1, 101) for place in range(900))
    done = run("inspect", "-", "--where", "place=p7", "--kind", "incidence", "--json",
               input=b"day,place,cases,note\r\n" + rows)
    assert len(rows) > 32 << 20 and json.loads(succeeded(done))["total"] == 100


def test_a_batch_takes_names_that_windows_reserves_and_resumes(run, folder):
    text = (folder / "regions.csv").read_text().replace("North", "CON").replace("South", "a:b?").replace("East", "con")
    (folder / "regions.csv").write_text(text.replace("con,", "Nul.,"))
    arguments = ["batch", "regions.csv", "--by", "region", "--disease", "covid-19", "--out", "all\\"]
    assert "5 done" in succeeded(run(*arguments))
    assert "analysed 0" in succeeded(run(*arguments))
    links = re.findall(r'href="([^"]*report\.html)"', (folder / "all" / "index.html").read_text(encoding="utf-8"))
    assert len(set(links)) == 5 and all((folder / "all" / link).exists() for link in links)


def test_any_letters_reach_a_console_and_a_pipe(run, folder, download):
    (folder / "x.csv").write_text("day,place,cases\n1,Łódź,3\n2,Łódź,9\n3,Łódź,2\n", encoding="utf-8")
    assert "Łódź" in succeeded(run("inspect", "x.csv", "--where", "place=Łódź"))
    for place in ["Łódź", "Ωμέγα"]:
        arguments = [str(download / "kermack.exe"), "inspect", "x.csv", "--where", f"place={place}"]
        with pexpect.spawn(WINE, arguments, encoding="utf-8", timeout=120) as console:
            console.expect(place)


def test_with_a_console_of_its_own_it_serves_the_page_and_from_cmd_it_gives_help(download):
    with pexpect.spawn(WINE, ["cmd", "/c", windows(download / "kermack.exe")], timeout=120) as console:
        console.expect("Usage:")
    with pexpect.spawn(WINE, [str(download / "kermack.exe")], encoding="utf-8", timeout=120) as console:
        console.expect(r"http://127\.0\.0\.1:\d+/")
        assert b"Kermack" in build_opener(ProxyHandler({})).open(console.after, timeout=60).read()
        console.sendintr()
        console.expect(pexpect.EOF)
