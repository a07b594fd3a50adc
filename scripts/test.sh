#!/usr/bin/env bash
# Installs what the tests need, builds everything and runs the tests. Arguments go to `dotnet test`.
# Tests on the reference networks are skipped unless WATEROPT_NETWORKS names their folder.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/prerequisites.sh

need_node
need_chromium
dotnet build WaterOptFunctions.sln --nologo --verbosity quiet

# One project at a time: several start servers and solvers that want a core each.
dotnet test WaterOptFunctions.sln --no-build --nologo -maxcpucount:1 --filter 'Category!=Long' "$@"
