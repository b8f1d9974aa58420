# shellcheck shell=bash disable=SC2154 # .ci/run sets scratch and skipped.
# The steps of .ci/run that build what people install without .NET, and use it as they would.
# Debian's Python is named in full, since another one on the path would lack Debian's packages.
python=/usr/bin/python3

# Builds for a platform, checks the sums, and unpacks its download where the tests look for it.
build_for() {
  local out=$scratch/built/$1
  "$python" packaging/build.py --out "$out" --platform "$@"
  (cd "$out" && sha256sum --check SHA256SUMS)
  "$python" -c 'import shutil, sys; shutil.unpack_archive(*sys.argv[1:])' "$out"/kermack-*-"$1".* "$out"
  export KERMACK_DOWNLOAD=$out/kermack
}

run_pytest() { "$1" -B -m pytest -q -p no:cacheprovider "${@:2}"; }

step_downloads() {
  local platform=linux-x64
  [ "$(uname -m)" = x86_64 ] || platform=linux-arm64
  build_for $platform
  run_pytest "$python" tests/installed/test_download.py tests/installed/test_completion.py

  echo "The wheel, in a new environment that has only Debian's packages:"
  "$python" -m venv --system-site-packages --without-pip "$scratch/venv"
  "$scratch/venv/bin/python" -m pip install --quiet --no-index "$scratch/built/$platform"/*.whl
  # The installed package is checked, because its functions are written when it is built.
  local installed=("$scratch"/venv/lib/python*/site-packages/kermack)
  cp -r "${installed[0]}" "$scratch/kermack"
  flake8 "$scratch/kermack"
  mypy "$scratch/kermack"
  run_pytest "$scratch/venv/bin/python" tests/installed/test_python.py

  echo "The R package, in a new library:"
  mkdir "$scratch/library"
  Rscript -e 'install.packages(commandArgs(TRUE)[1], lib = commandArgs(TRUE)[2], repos = NULL, type = "source")' \
    "$scratch/built/$platform"/*-r.tar.gz "$scratch/library"
  R_LIBS=$scratch/library Rscript -e \
    'testthat::test_file("tests/installed/test-r.R", reporter = "check", stop_on_failure = TRUE)'
}

step_windows() {
  require wine wine64
  build_for windows-x64 --kind download
  has_acceptance || true
  # The server lives as long as the step, to save starting it for each case. No browser is to open.
  (
    export WINE=/usr/lib/wine/wine64 WINEPREFIX=$scratch/wine WINEDEBUG=-all LC_ALL=C.UTF-8
    export WINEDLLOVERRIDES='mshtml,winemenubuilder.exe,winebrowser.exe=d'
    mkdir "$WINEPREFIX"
    trap '/usr/lib/wine/wineserver -k' EXIT
    /usr/lib/wine/wineserver -p
    WINEDLLOVERRIDES="$WINEDLLOVERRIDES;mscoree=d" "$WINE" wineboot --init >/dev/null 2>&1
    "$WINE" winecfg -v win10 >/dev/null 2>&1
    run_pytest "$python" tests/installed/test_windows.py
    [ -n "$skipped" ] || KERMACK="$WINE $KERMACK_DOWNLOAD/kermack.exe" check_cases
  )
}

step_arm() {
  require qemu-user libc6-arm64-cross libstdc++6-arm64-cross
  install_tool
  build_for linux-arm64 --kind download
  run_pytest "$python" tests/installed/test_arm.py
}
