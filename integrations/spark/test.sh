#!/usr/bin/env bash
# Builds the wheel, installs it outside the checkout, and checks it on Spark 4.3, Spark Connect and Spark 3.5.
# Arguments go to pytest. If SPARK_TEST_VENVS names a folder, the virtual environments are kept there for the next run.
set -euo pipefail
cd "$(dirname "$0")"

# Prints the home of a Java whose version lies between the two arguments.
find_java() {
  local home version
  for home in "${JAVA_HOME:-}" "$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p')" \
    /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk* ~/.sdkman/candidates/java/*; do
    [[ -n $home && -x $home/bin/java ]] || continue
    version=$("$home/bin/java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
    if ((${version:-0} >= $1 && ${version:-0} <= $2)); then
      echo "$home"
      return
    fi
  done
  echo "These tests need both Java 17 and Java 21 or later. Found no Java $1: install it, or set JAVA_HOME to it." >&2
  return 1
}

# The oldest here that the package allows. The oldest pandas has no wheel for a Python after 3.11.
find_old_python() {
  local minor python
  for minor in 9 10 11; do
    for python in "python3.$minor" ~/.pyenv/versions/3."$minor".*/bin/python; do
      if "$python" -c "import ensurepip" 2>/dev/null; then
        echo "$python"
        return
      fi
    done
  done
  echo "The tests on Spark 3.5 need Python 3.9, 3.10 or 3.11, and none was found." >&2
  return 1
}

pip_install() {
  local venv=$1
  shift
  "$venv/bin/pip" install --quiet --disable-pip-version-check --use-pep517 "$@"
}

install_wheel() {
  local venv=$1 extra=$2
  pip_install "$venv" --force-reinstall --no-deps "$wheel"
  pip_install "$venv" --no-compile "${wheel}[$extra]"
}

# Status 5 says that the arguments picked no test of this run.
run_tests() {
  local venv=$1 java=$2
  shift 2
  JAVA_HOME=$java "$venv/bin/python" -m pytest "$@" || [[ $? == 5 && $argument_count != 0 ]]
}

argument_count=$#
# Before 21, Java prints some doubles with needless digits. Spark 3.5 runs on nothing after 17.
new_java=$(find_java 21 999)
old_java=$(find_java 17 17)
old_python=$(find_old_python)

scratch=$(mktemp -d)
trap 'wait; rm -rf "$scratch"' EXIT
# In the checkout, Node would find its node_modules, and a module that the wheel lacks would go unnoticed.
new=${SPARK_TEST_VENVS:-$scratch}/spark4
old=${SPARK_TEST_VENVS:-$scratch}/spark3
[[ -x $new/bin/python ]] || python3 -m venv "$new"
[[ -x $old/bin/python ]] || "$old_python" -m venv "$old"
"$new/bin/pip" wheel --quiet --disable-pip-version-check --no-deps --wheel-dir "$scratch" .
wheel=$(echo "$scratch"/*.whl)
install_wheel "$old" test-spark3 &
installing_old=$!
install_wheel "$new" test

npx tsc -p worker
"$new/bin/ruff" check --no-cache --config pyproject.toml ../..
"$new/bin/ruff" format --no-cache --check .
"$new/bin/mypy"
wait $installing_old

run_tests "$new" "$new_java" "$@"
run_tests "$new" "$new_java" -m everywhere --master 'local[2]' --connect "$@"
run_tests "$old" "$old_java" -m everywhere --master 'local[2]' "$@"
