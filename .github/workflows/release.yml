# Pushing a tag such as v1.2.3 builds every download, tries each on its own system, and drafts a release.
name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - name: Check that the tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(dotnet msbuild src/Kermack -getProperty:Version)"
      - run: sudo apt-get update && sudo apt-get install -y python3-build python3-setuptools python3-wheel
      - run: /usr/bin/python3 packaging/build.py --out artifacts
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: artifacts

  try:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, platform: linux-x64 }
          - { runner: ubuntu-24.04-arm, platform: linux-arm64 }
          - { runner: windows-2025, platform: windows-x64 }
          - { runner: windows-11-arm, platform: windows-arm64 }
          - { runner: macos-15-intel, platform: macos-x64 }
          - { runner: macos-15, platform: macos-arm64 }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: packages
          path: artifacts
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - name: Make a report with the download, and replace it
        run: |
          python -c 'import shutil, sys; shutil.unpack_archive(*sys.argv[1:])' artifacts/kermack-*-${{ matrix.platform }}.* unpacked
          cp unpacked/kermack/examples/sars-hong-kong-2003.csv sars.csv
          unpacked/kermack/kermack report sars.csv
          unpacked/kermack/kermack report sars.csv --disease sars
          grep -q -e "--disease sars" report.html
      - name: Check that the input is protected under another name
        run: |
          ln sars.csv linked.csv
          (unpacked/kermack/kermack rt sars.csv --disease sars --out linked.csv || true) 2>&1 | grep "would be lost"
      - name: Make a report with the wheel
        run: |
          python -m pip install pandas
          python -m pip install --no-index --find-links artifacts kermack
          python -c "import kermack, pandas; assert '1,467' in kermack.report(pandas.read_csv('sars.csv')).text"

  publish:
    needs: try
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: packages
          path: artifacts
      - run: gh release create "$GITHUB_REF_NAME" artifacts/* --draft --title "Kermack $GITHUB_REF_NAME" --notes ""
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
