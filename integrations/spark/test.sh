#!/usr/bin/env bash
# Builds the wheel, installs it in a virtual environment, and checks it on a cluster of local processes. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")"

find_jdk() {
  local home version
  for home in "${JAVA_HOME:-}" "$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p')" \
    /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk* ~/.sdkman/candidates/java/*; do
    [[ -n $home && -x $home/bin/java ]] || continue
    version=$("$home/bin/java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
    if ((${version:-0} >= 21)); then
      echo "$home"
      return
    fi
  done
  echo "These tests need Java 21 or later, and none was found. Install a JDK, or set JAVA_HOME to one." >&2
  return 1
}

JAVA_HOME=$(find_jdk)
export JAVA_HOME

[[ -x .venv/bin/python ]] || python3 -m venv .venv
wheels=$(mktemp -d)
trap 'rm -rf "$wheels"' EXIT
.venv/bin/pip wheel --quiet --no-deps --wheel-dir "$wheels" .
wheel=$(echo "$wheels"/*.whl)
.venv/bin/pip install --quiet --force-reinstall --no-deps "$wheel"
.venv/bin/pip install --quiet "$wheel[test]"

npx tsc -p worker
.venv/bin/ruff check --no-cache --config pyproject.toml ../..
.venv/bin/ruff format --no-cache --check .
.venv/bin/mypy
.venv/bin/pytest "$@"
