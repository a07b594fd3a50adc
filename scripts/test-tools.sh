# Sourced by the test scripts.
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 TESTINGPLATFORM_TELEMETRY_OPTOUT=1

# Installs with apt-get or Homebrew, or says what to install.
install_packages() {
  local what=$1 apt_packages=$2 brew_packages=$3 sudo=
  echo "Installing $what..." >&2
  if command -v apt-get >/dev/null; then
    [ "$(id -u)" -eq 0 ] || sudo=sudo
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $apt_packages >/dev/null
  elif command -v brew >/dev/null; then
    brew install $brew_packages
  else
    echo "Install $what, put it on PATH, and run this again." >&2
    exit 1
  fi
}

# Azurite and EPANET run on Node. The tests fetch both themselves.
need_node() {
  command -v npm >/dev/null || install_packages "Node.js 20 or later" "nodejs npm" node
  if [ "$(node --print 'parseInt(process.versions.node)')" -lt 20 ]; then
    echo "Azurite needs Node.js 20 or later, and this is $(node --version). Install a newer one, and run this again." >&2
    exit 1
  fi
}

need_chromium() {
  command -v chromium chromium-browser google-chrome >/dev/null || install_packages Chromium "chromium fonts-noto-core" "--cask chromium"
}

# run_tests CONFIGURATION "PROJECT..." [XUNIT OPTIONS]. One project at a time, as several start servers and solvers that want a core each.
# xunit's own runner is used because `dotnet test` can lose the last results as a test process exits, and then reports a crash.
run_tests() {
  local configuration=$1 projects=$2 log project total=0 failed=0 skipped=0 broken=
  local summary='Total: ([0-9]+), Errors: ([0-9]+), Failed: ([0-9]+), Skipped: ([0-9]+), Not Run: ([0-9]+)'
  shift 2
  log=$(mktemp)
  for project in $projects; do
    dotnet run --project "$project" --configuration "$configuration" --no-build -- -noLogo -noColor "$@" | tee "$log" || broken="$broken $project"
    if [[ $(<"$log") =~ $summary ]]; then
      total=$((total + BASH_REMATCH[1] - BASH_REMATCH[5])) failed=$((failed + BASH_REMATCH[3])) skipped=$((skipped + BASH_REMATCH[4]))
    elif ! grep -q 'Total: 0' "$log"; then
      broken="$broken $project(unfinished)"
    fi
  done
  rm "$log"
  echo "$((total - failed - skipped)) passed, $failed failed, $skipped skipped"
  [ -z "$broken" ] || { echo "Failed:$broken" >&2; return 1; }
  [ "$total" -gt 0 ] || { echo "No test ran." >&2; return 1; }
}
