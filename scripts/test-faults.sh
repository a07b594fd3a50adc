#!/usr/bin/env bash
# Runs the fault tests that are too long for CI. Needs the .NET 10 SDK and Node.js 20 or later; arguments go to 'dotnet test'.
set -euo pipefail
cd "$(dirname "$0")/.."
export DOTNET_CLI_TELEMETRY_OPTOUT=1
exec dotnet test tests/EndToEnd --configuration Release --filter "Category=Long" --logger "console;verbosity=normal" "$@"
