#!/usr/bin/env bash
# Installs what the tests need, builds everything and runs the tests. Arguments go to xunit, such as -class '*VerifierTests'.
# Tests on the reference networks are skipped unless WATEROPT_NETWORKS names their folder.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/test-tools.sh

need_node
need_chromium
dotnet build WaterOptFunctions.sln --verbosity quiet
run_tests Debug "$(echo tests/*.Tests) tests/EndToEnd" -trait- Category=Long "$@"
