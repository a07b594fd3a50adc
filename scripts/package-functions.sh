#!/usr/bin/env bash
# Builds the zip that Azure Functions runs: scripts/package-functions.sh [ZIP], by default artifacts/functions.zip.
set -euo pipefail

if (($# > 1)) || [[ ${1:-} == -* ]]; then
  echo "Usage: scripts/package-functions.sh [ZIP]" >&2
  exit 2
fi

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
zip=${1:-$root/artifacts/functions.zip}
mkdir -p "$(dirname "$zip")"
zip=$(cd "$(dirname "$zip")" && pwd)/$(basename "$zip")

# A build of its own, so that nothing left by an earlier one, or built for this machine, is shipped.
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT

echo "Building $zip"
dotnet publish "$root/Functions" --configuration Release --runtime linux-x64 --no-self-contained \
  --artifacts-path "$build/artifacts" --output "$build/app" -p:RunAnalyzers=false --verbosity quiet --nologo
dotnet msbuild "$root/scripts/zip.proj" "-p:Folder=$build/app" "-p:Zip=$zip" -verbosity:quiet -nologo
