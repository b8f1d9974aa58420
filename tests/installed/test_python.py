"""The wheel, installed in a new environment."""
import datetime
import inspect
import json
import math
import os
import pickle
import shutil
import subprocess
import sys
import sysconfig
import warnings
from html import unescape
from pathlib import Path

import ipykernel.kernelspec
import kermack
import nbclient
import nbformat
import numpy
import pandas
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
pytestmark = [pytest.mark.usefixtures("folder"), pytest.mark.filterwarnings("ignore::kermack.KermackWarning")]
DAYS = pandas.date_range("2024-03-01", periods=6)
COUNTS = [3, 8, 4, 9, 2, 6]


@pytest.fixture(autouse=True)
def no_dotnet(monkeypatch):
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"))
    assert shutil.which("dotnet") is None


def command(*arguments):
    return subprocess.run(["kermack", *arguments], check=True, capture_output=True, encoding="utf-8").stdout


def test_a_report_of_a_frame_shows_itself_and_writes_only_what_is_asked_for(folder):
    frame = pandas.read_csv("sars.csv")
    report = kermack.report(frame, disease="sars")
    assert sorted(os.listdir()) == ["regions.csv", "sars.csv"]
    assert f"{frame.cases.sum():,} cases" in repr(report)
    assert report.page.partition("<head>")[2] in unescape(report._repr_html_())
    assert isinstance(report.headline.r0, kermack.Estimate)
    assert report.headline.r0.lower < report.headline.r0.value < report.headline.r0.upper

    saved = kermack.report(Path("sars.csv"), disease="sars", out=folder / "é.html")
    assert (folder / "é.html").read_text(encoding="utf-8") == saved.page
    assert saved.headline.r0 == report.headline.r0


def test_a_simulation_meets_the_final_size_equation():
    run = kermack.simulate("sir", population=numpy.int64(10**7), set={"R0": 2}, days=datetime.timedelta(weeks=50))
    share = run.final.R / 1e7
    assert share == pytest.approx(1 - math.exp(-2 * share), abs=1e-5) and share > 0.5
    assert list(run.table.day) == list(range(351))
    assert run.svg.lstrip().startswith(("<svg", "<?xml"))
    assert pickle.loads(pickle.dumps(run)).final == run.final


@pytest.mark.parametrize("data", [
    pandas.Series(COUNTS, DAYS),
    pandas.Series(COUNTS, DAYS.tz_localize("Asia/Tokyo"), name="cases"),
    pandas.DataFrame({"cases": COUNTS}, DAYS.to_period("D").rename("date")),
    pandas.DataFrame({"date": DAYS, "cases": COUNTS}, [9, 11, 12, 30, 31, 40]),
    pandas.DataFrame({"date": DAYS.date, "cases": pandas.array(COUNTS, "Int64")}).set_index("date", drop=False),
    pandas.DataFrame({"date": DAYS, "place": "Ōita", "cases": COUNTS}).groupby(["place", "date"]).sum(),
])
def test_frames_of_every_shape_are_read_alike(data):
    read = kermack.inspect(data, from_=DAYS[1])
    assert (list(read.series.date), list(read.series.value)) == (list(DAYS[1:]), COUNTS[1:])
    assert (read.first_date, read.warnings) == (datetime.date(2024, 3, 2), [])


def test_the_codes_of_places_stay_text():
    frame = pandas.read_csv("regions.csv").replace({"North": "01", "South": "NA", "East": "=1+1"})
    table = kermack.forecast(frame, by="region", where={"region": ["01", "NA", "=1+1"]}, horizon=2).table
    assert set(table.location) == {"01", "NA", "=1+1"}
    assert set(table.target_end_date) == {pandas.Timestamp("2024-07-06"), pandas.Timestamp("2024-07-13")}
    assert 0.5 in set(table.output_type_id)


def test_held_out_rows_can_be_selected():
    table = kermack.fit("sars.csv", disease="sars", holdout=0.5).table
    assert list(table[table.held_out].date) == list(range(54, 108))


def test_an_overview_and_a_batch_each_give_a_table_of_regions():
    frame = pandas.read_csv("regions.csv").query("region in ['North', 'East']")
    overview = kermack.report(frame, by="region", disease="covid-19", brief="brief.html")
    assert overview.page != Path("brief.html").read_text(encoding="utf-8")
    batch = kermack.batch(frame, by="region", disease="covid-19", out="all")
    assert set(overview.table.iloc[:, 0]) == set(batch.table.location) == {"North", "East"}
    assert "analysed 0" in kermack.batch(frame, by="region", disease="covid-19", out="all").text


def test_one_results_table_is_the_next_ones_input():
    frame = pandas.read_csv("regions.csv").query("region == 'North'")
    table = kermack.forecast(frame.iloc[:-1], horizon=1).table
    score = kermack.score(table, truth=frame)
    median = table.query("output_type_id == 0.5").value.item()
    assert score.median_error == pytest.approx(abs(median - frame.cases.iloc[-1]))


def test_warnings_are_pythons_own_and_point_at_the_caller():
    with pytest.warns(kermack.KermackWarning, match="negative-counts") as caught:
        read = kermack.inspect(pandas.Series([30, 50, -2, 40, 20], DAYS[:5], name="new cases"))
    assert (caught[0].filename, caught[0].message.code) == (__file__, read.warnings[0].code)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        kermack.inspect("sars.csv")


@pytest.mark.parametrize("arguments, message", [
    ({"data": "absent.csv"}, "no such file"),
    ({"data": pandas.DataFrame()}, "the data frame"),
    ({"data": "sars.csv", "disease": "sras"}, "sars"),
    ({"data": "sars.csv", "population": math.nan}, "'population' holds nan"),
    ({"data": "sars.csv", "out": "sars.csv"}, "would be lost"),
])
def test_bad_input_is_a_value_error(arguments, message):
    with pytest.raises(ValueError, match=message) as caught:
        kermack.fit(**arguments)
    assert caught.type is kermack.InputError


def test_advice_is_in_pythons_words_and_can_be_followed():
    frame = pandas.DataFrame({"day": [1, 2, 3] * 2, "region": ["01"] * 3 + ["02"] * 3, "cases": [1, 5, 2, 9, 4, 7]})
    with pytest.raises(kermack.InputError, match='where={"region": "01"}') as caught:
        kermack.inspect(frame)
    assert "--" not in str(caught.value)
    assert kermack.inspect(frame, **caught.value.remedies[0]).total == 8
    with pytest.warns(kermack.KermackWarning, match='kind="cumulative"') as seen:
        kermack.inspect(pandas.DataFrame({"day": range(30), "cases": range(10, 310, 10)}), kind="incidence")
    assert {"kind": "cumulative"} in seen[0].message.remedies


def test_every_command_and_option_is_there_and_the_version_is_the_programs():
    for described in json.loads(command("__describe")):
        parameters = inspect.signature(getattr(kermack, described["name"].replace("-", "_"))).parameters
        assert [name.rstrip("_") for name in parameters] == [option["name"] for option in described["options"]]
    assert command("--version").startswith(kermack.__version__)
    assert "sir" in set(kermack.models().models.name)
    assert kermack.models("sir", equations=True).text.startswith("dS/dt")


def test_the_progress_bar_is_passed_on_and_an_interruption_stops_the_work(monkeypatch):
    class Screen:
        def isatty(self):
            return True

        def write(self, text):
            if "Outbreaks [" in text:
                raise KeyboardInterrupt

        def flush(self):
            pass

    monkeypatch.setattr(sys, "stderr", Screen())
    with pytest.raises(KeyboardInterrupt):
        kermack.simulate("sir", population=20000, set={"I_init": 20}, stochastic=True, runs=10**6)


def test_the_classroom_notebook_runs_and_shows_figures(tmp_path, monkeypatch):
    # Debian's own kernel would start the system's Python, and not this environment's.
    ipykernel.kernelspec.install(prefix=str(tmp_path))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "share" / "jupyter"))
    notebook = nbformat.read(EXAMPLES / "classroom.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": EXAMPLES}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/svg+xml;base64" in output.get("data", {}).get("text/html", "") for output in outputs) >= 3
    assert "<iframe" in notebook.cells[-1].outputs[-1].data["text/html"]
    assert any("[implausible-rate]" in output.get("text", "") for output in outputs)


def test_the_manuals_examples_run(folder):
    shutil.copytree(EXAMPLES, folder / "examples")
    blocks = (EXAMPLES.parent / "docs" / "python.md").read_text(encoding="utf-8").split("```python\n")[1:]
    names = {}
    for block in blocks:
        exec(block.split("```")[0], names)
    assert isinstance(names["report"], kermack.Result)
