#!/usr/bin/env bash
# Runs the fault tests that are too long for CI. Arguments go to xunit: -diagnostics shows the progress of the soak.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/test-tools.sh

need_node
dotnet build tests/EndToEnd --configuration Release --verbosity quiet
run_tests Release tests/EndToEnd -trait Category=Long "$@"
