"""Presses Tab in real shells, and looks at the arguments that the line then gives."""
import json

import pexpect
import pytest

SHELLS = {
    "bash": ("bash --norc", 'eval "$(kermack completion bash)"'),
    "zsh": ("zsh -f", 'eval "$(kermack completion zsh)"'),
    "fish": ("fish --no-config", "kermack completion fish | source"),
}
TYPED = {
    "backt\t": ["backtest"],
    "fit sar\t": ["fit", "sars.csv"],
    "fit sars.csv --dise\tcov\t": ["fit", "sars.csv", "--disease", "covid-19"],
    "fit my\t--colu\tnew\t": ["fit", "my data.csv", "--column", "new cases"],
    "fit 'my data.csv' --where pl\tSo\t": ["fit", "my data.csv", "--where", "place=South $(touch ran)"],
}


@pytest.mark.parametrize("shell", SHELLS)
def test_tab_completes_commands_files_options_and_columns(shell, download, folder, tmp_path):
    rows = [f"{day},{place},{day * 3 % 7}\n" for place in ["North", "South $(touch ran)"] for day in range(1, 9)]
    (folder / "my data.csv").write_text("day,place,new cases\n" + "".join(rows))
    # This stands in for the program when the line is run, and notes the arguments.
    (tmp_path / "kermack").write_text(
        f'#!/bin/sh\ncase $1 in __complete|completion) exec "{download}/kermack" "$@";; esac\n'
        "python3 -c 'import json, sys; print(\"GOT\" + json.dumps(sys.argv[1:]))' \"$@\"\n")
    (tmp_path / "kermack").chmod(0o755)
    start, setup = SHELLS[shell]
    environment = {"PATH": f"{tmp_path}:/usr/bin:/bin", "HOME": str(tmp_path), "TERM": "xterm", "LANG": "C.UTF-8"}
    with pexpect.spawn(start, env=environment, encoding="utf-8", timeout=60, dimensions=(24, 200)) as terminal:
        terminal.sendline(f"{setup}; kermack ready")
        terminal.expect(r"GOT\[")
        for typed, expected in TYPED.items():
            terminal.sendline(f"kermack {typed}")
            terminal.expect(r"GOT(\[.*\])\r")
            assert json.loads(terminal.match[1]) == expected
    assert not (folder / "ran").exists()
